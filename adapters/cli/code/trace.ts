import type { Code, Span } from "./code.ts";
import { type Evidence, evidenceAround } from "./evidence.ts";
import { assignedTo, isWritten, keyAskedOf, passedOn } from "./flow.ts";
import { GLOBALS, type Holder, holdsVariables, MODULES, memberOf } from "./holders.ts";
import type { Scope, Token } from "./tokens.ts";

/** A place where code reads a variable. */
export interface TracedRead extends Evidence {
  /** For a computed name, a pattern such as `FEATURE_*`. */
  readonly name: string;
  readonly isComputed: boolean;
  /** It is read from `import.meta.env`. */
  readonly isBundled: boolean;
  readonly start: number;
}

type Key = Pick<TracedRead, "name" | "isComputed" | "start">;

/** The scope that declares the name which a token uses. A name that nothing declares belongs to the outermost. */
function ownerOf({ text, scope }: Token): Scope {
  let owner = scope;
  while (!owner.names.has(text) && owner.parent) owner = owner.parent;
  return owner;
}

/** Follows each value that leads to variables, from where a file gets it to where the file reads one. */
class Tracer {
  readonly reads = new Map<number, TracedRead>();
  private readonly code: Code;
  /** The tokens that use each name, by the scope that declares it. */
  private readonly uses = new Map<Scope, Map<string, number[]>>();
  private readonly followed = new Set<string>();
  private readonly pending: (readonly [Span, Holder])[] = [];

  constructor(code: Code) {
    this.code = code;
    for (let at = 0; at < code.tokens.length; at++) {
      const token = code.tokens[at] as Token;
      if (token.role !== "use") continue;
      const owner = ownerOf(token);
      const byName = this.uses.get(owner) ?? new Map<string, number[]>();
      const all = byName.get(token.text) ?? [];
      all.push(at);
      this.uses.set(owner, byName.set(token.text, all));
    }
  }

  trace(helpers: readonly string[]): void {
    const { code } = this;
    for (let at = 0; at < code.tokens.length; at++) {
      const token = code.tokens[at] as Token;
      const global = token.role === "use" ? GLOBALS.get(token.text) : undefined;
      const module = token.kind === "string" ? MODULES.get(token.value) : undefined;
      if (global && !ownerOf(token).names.has(token.text)) this.follow({ first: at, last: at }, global);
      else if (module) this.followModule(at, module);
      else if (token.text === "meta" && code.chainTo(at).names === "import.meta")
        this.follow({ first: at - 2, last: at }, "importMeta");
      else if (helpers.length && token.kind === "name") this.followHelper(at, helpers);
    }
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.step(...next);
  }

  private follow(span: Span, holder: Holder): void {
    const key = `${span.first} ${span.last} ${holder}`;
    if (this.followed.has(key)) return;
    this.followed.add(key);
    this.pending.push([span, holder]);
  }

  private followHelper(at: number, helpers: readonly string[]): void {
    const { code } = this;
    if (!helpers.some((helper) => helper.endsWith(code.text(at)))) return;
    const { first, names } = code.chainTo(at);
    const isUse = first < at || code.tokens[at]?.role === "use";
    // `config.get` is also `this.config.get`, but `env` is not the `env` of any other object.
    const matches = (helper: string): boolean =>
      names === helper || (helper.includes(".") ? names.endsWith(`.${helper}`) : names === `this.${helper}`);
    if (isUse && helpers.some(matches)) this.follow({ first, last: at }, "helper");
  }

  private followModule(at: number, holder: Holder): void {
    const { code } = this;
    if (code.is(at - 1, "(") && code.is(at - 2, "require", "import") && code.is(at + 1, ")")) {
      if (code.is(at - 3, "=") && code.is(at - 5, "import")) this.bind(at - 4, holder);
      else this.follow({ first: at - 2, last: at + 1 }, holder);
    }
    if (!code.is(at - 1, "from")) return;
    let clause = at - 2;
    if (code.is(clause, "}")) {
      for (const { first, last } of code.items(code.partner(clause)))
        this.take(this.keyIn({ first, last: first }, true), holder, last, undefined);
      clause = code.partner(clause) - 1;
    }
    for (; code.is(clause, ",", "*", "as") || code.tokens[clause]?.role === "import"; clause--)
      this.bind(clause, holder);
  }

  /** Does what the tokens around a holder do with it. */
  private step(span: Span, holder: Holder): void {
    const { code } = this;
    const member = code.memberAfter(span.last);
    const call = code.callAfter(span.last);
    if (member) {
      const whole = { first: span.first, last: member.last };
      const key = this.keyIn(member.inner, member.inner.last === member.last);
      const inner = key.isComputed ? undefined : memberOf(holder, key.name);
      const isMethod = code.callAfter(member.last) !== undefined;
      if (inner) this.follow(whole, inner);
      else if (holdsVariables(holder) && !isMethod && !isWritten(code, whole))
        this.record(key, holder, evidenceAround(code, whole, key.name));
    } else if (call !== undefined) {
      const whole = { first: span.first, last: code.partner(call) };
      if (holder === "copier") this.follow(whole, "variables");
      else if (holder === "getter" || holder === "helper") this.recordCall(whole, code.items(call));
    } else this.passOn(span, holder);
  }

  private passOn(span: Span, holder: Holder): void {
    const { code } = this;
    const asked = holdsVariables(holder) ? keyAskedOf(code, span) : undefined;
    const outer = passedOn(code, span);
    const target = assignedTo(code, span);
    if (asked) this.record(this.keyIn(asked, false), holder, {});
    else if (outer) this.follow(outer, holder);
    else if (target !== undefined) this.bind(target, holder);
  }

  /** Gives a holder to the name or the pattern at a token. */
  private bind(at: number, holder: Holder): void {
    const token = this.code.tokens[at];
    if (token?.text === "{") for (const item of this.code.items(at)) this.destructure(item, holder);
    if (!token?.role) return;
    for (const use of this.uses.get(ownerOf(token))?.get(token.text) ?? [])
      this.follow({ first: use, last: use }, holder);
  }

  private destructure({ first, last }: Span, holder: Holder): void {
    const { code } = this;
    if (code.is(first, "...")) {
      this.bind(first + 1, holder);
      return;
    }
    const keyEnd = code.partner(first);
    const isIndex = keyEnd > first;
    const key = this.keyIn(isIndex ? { first: first + 1, last: keyEnd - 1 } : { first, last: first }, !isIndex);
    const target = code.is(keyEnd + 1, ":") ? keyEnd + 2 : first;
    const sign = code.partner(target) + 1;
    this.take(key, holder, target, code.is(sign, "=") ? code.literal({ first: sign + 1, last }) : undefined);
  }

  /** Takes one member of a holder into a name or a pattern. */
  private take(key: Key, holder: Holder, target: number, fallback: string | undefined): void {
    const inner = key.isComputed ? undefined : memberOf(holder, key.name);
    if (inner) this.bind(target, inner);
    else if (holdsVariables(holder)) this.record(key, holder, { fallback });
  }

  /** The name that a span gives. A bare word is itself the name only where it `isProperty`. */
  private keyIn(span: Span, isProperty: boolean): Key {
    const { code } = this;
    if (code.is(span.first, "(") && code.partner(span.first) === span.last)
      return this.keyIn({ first: span.first + 1, last: span.last - 1 }, false);
    const { text, start } = code.tokens[span.first] as Token;
    const name = code.literal(span) ?? (isProperty ? text : undefined);
    if (name !== undefined) return { name, isComputed: false, start };
    const edge = (at: number, inwards: number): string => {
      const token = code.tokens[code.is(at, "`") ? at + inwards : at];
      const isJoined = token?.kind === "template" || (token?.kind === "string" && code.is(at + inwards, "+"));
      return isJoined ? token.value : "";
    };
    return { name: `${edge(span.first, 1)}*${edge(span.last, -1)}`, isComputed: true, start };
  }

  private recordCall(whole: Span, [name, second]: readonly Span[]): void {
    if (!name) return;
    const key = this.keyIn(name, false);
    const around = evidenceAround(this.code, whole, key.name);
    const given = this.code.literal(second);
    // A helper's second argument is its default, unless it is a flag such as "is required".
    const fallback = given === "true" || given === "false" ? undefined : given;
    this.record(key, "getter", { ...around, fallback: fallback ?? around.fallback });
  }

  private record(key: Key, holder: Holder, evidence: Evidence): void {
    // A helper may have members of its own, such as a cache.
    const isOwnMember = holder === "helper" && /[a-z]/.test(key.name);
    if (key.name && !isOwnMember) this.reads.set(key.start, { ...key, ...evidence, isBundled: holder === "bundled" });
  }
}

/** The reads in some code, in order. `helpers` are the project's own functions that take a variable's name. */
export function traceReads(code: Code, helpers: readonly string[]): TracedRead[] {
  const tracer = new Tracer(code);
  tracer.trace(helpers);
  return [...tracer.reads.values()].sort((a, b) => a.start - b.start);
}
