import { IdentifierRole, isDeclaration, isFunctionScopedDeclaration, parse, TokenType } from "./libraries.ts";

/** A kind of source that the parser reads. */
export type Syntax = "jsx" | "ts" | "tsx" | "flow";

/** A block or a function, and the names that it declares. */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly isFunction: boolean;
  readonly names: Set<string>;
}

/** One token of the code that runs. Comments and types have none. */
export interface Token {
  readonly kind: "name" | "string" | "number" | "template" | "other";
  /** A name, a keyword or punctuation, as written. It is empty for a literal, which so never passes for code. */
  readonly text: string;
  /** What a string, a number or a part of a template holds. */
  readonly value: string;
  /** Its offset in the file. */
  readonly start: number;
  /** What a name does. A property's name has no role. */
  readonly role: "use" | "declaration" | "import" | undefined;
  readonly scope: Scope;
}

/** A file's code, or one script or expression within a file. */
export interface Piece {
  readonly text: string;
  /** The offset of its text in the file. */
  readonly start: number;
  /** The syntaxes to try, in order. */
  readonly syntaxes: readonly Syntax[];
}

/** Where in the file the parser gave up. */
export interface ParseFailure {
  readonly failedAt: number;
}

type Parsed = ReturnType<typeof parse>;
type ParsedToken = Parsed["tokens"][number];

const KINDS: ReadonlyMap<TokenType, Token["kind"]> = new Map([
  [TokenType.name, "name"],
  [TokenType.string, "string"],
  [TokenType.num, "number"],
  [TokenType.template, "template"],
]);
const NOT_CODE: ReadonlySet<TokenType> = new Set([TokenType.regexp, TokenType.jsxText, TokenType.jsxName]);
const USES: readonly unknown[] = [IdentifierRole.Access, IdentifierRole.ObjectShorthand];

/** Each try parses a text again, so this bounds the time. */
const MOST_TRIES = 1000;

const NAMESPACE_HEAD = /\b(declare\s+)?(?:export\s+)?(?:namespace|module)[ \t]+[\w$.]+\s*(?=\{)/g;
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|\r\n?|(.))/gis;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0", "\n": "" };

/**
 * A text with spaces for two things that the parser gets wrong. It takes all of a namespace for a type, though its body
 * runs; without its head, it is a plain block. And it does not know `import defer`.
 */
function simplified(text: string): string {
  return text
    .replace(NAMESPACE_HEAD, (head, isDeclared) => (isDeclared ? head : ";".padEnd(head.length)))
    .replaceAll("import defer *", "import       *");
}

function parsePiece({ text, start, syntaxes }: Piece): Parsed | ParseFailure {
  let furthest = 0;
  for (const syntax of syntaxes) {
    const isTypeScript = syntax.startsWith("ts");
    try {
      return parse(isTypeScript ? simplified(text) : text, syntax !== "ts", isTypeScript, syntax === "flow");
    } catch (error) {
      // Code that nests too deep for the stack fails with no position.
      furthest = Math.max(furthest, (error as { pos?: number }).pos ?? 0);
    }
  }
  return { failedAt: start + furthest };
}

function decodeEscapes(typed: string): string {
  return typed.replace(ESCAPE, (_, point, unit, byte, character = "") => {
    const hex = point ?? unit ?? byte;
    return hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : (ESCAPED[character] ?? character);
  });
}

function literalIn(kind: Token["kind"], typed: string): string | undefined {
  if (kind === "string") return decodeEscapes(typed.slice(1, -1));
  if (kind === "template") return decodeEscapes(typed);
  return kind === "number" ? String(Number(typed.replaceAll("_", ""))) : undefined;
}

/** The innermost scope of each token. The parser lists a scope after those within it, and the whole text last. */
function scopesOf({ tokens, scopes }: Parsed, top: Scope): Scope[] {
  const innermost = new Array<Scope>(tokens.length).fill(top);
  for (const { startTokenIndex, endTokenIndex, isFunctionScope } of scopes.slice(0, -1).reverse()) {
    const scope = { parent: innermost[startTokenIndex], isFunction: isFunctionScope, names: new Set<string>() };
    innermost.fill(scope, startTokenIndex, endTokenIndex);
  }
  return innermost;
}

function roleOf(token: ParsedToken): Token["role"] {
  if (USES.includes(token.identifierRole)) return "use";
  if (token.identifierRole === IdentifierRole.ImportDeclaration) return "import";
  return isDeclaration(token) ? "declaration" : undefined;
}

function declare(name: string, scope: Scope, isHoisted: boolean): void {
  let owner = scope;
  while (isHoisted && !owner.isFunction && owner.parent) owner = owner.parent;
  owner.names.add(name);
}

/** The outermost scope of a file, which all of its pieces share. */
export function topScope(): Scope {
  return { parent: undefined, isFunction: true, names: new Set() };
}

function convert(piece: Piece, parsed: Parsed, top: Scope): Token[] {
  const scopes = scopesOf(parsed, top);
  const tokens: Token[] = [];
  for (let at = 0; at < parsed.tokens.length; at++) {
    const token = parsed.tokens[at] as ParsedToken;
    if (token.isType || token.type === TokenType.nonNullAssertion) continue;
    const typed = token.type === TokenType.eof ? ";" : piece.text.slice(token.start, token.end);
    const kind = KINDS.get(token.type) ?? "other";
    const value = literalIn(kind, typed);
    const text = value !== undefined || NOT_CODE.has(token.type) ? "" : typed;
    const scope = scopes[at] as Scope;
    const role = kind === "name" ? roleOf(token) : undefined;
    if (role === "declaration") declare(text, scope, isFunctionScopedDeclaration(token));

    const isPlainTemplate = text === "`" && tokens.at(-1)?.kind === "template" && tokens.at(-2)?.text === "`";
    if (isPlainTemplate) tokens.splice(-2, 2, { ...(tokens.at(-1) as Token), kind: "string" });
    else tokens.push({ kind, text, value: value ?? "", start: piece.start + token.start, role, scope });
  }
  return tokens;
}

/** The decorator at an offset, as a piece without its `@`. It ends at the first parenthesis with which it parses. */
function decoratorAt(piece: Piece, at: number): Piece | undefined {
  const [head] = /^@[\w$.]+/.exec(piece.text.slice(at, at + 200)) ?? [];
  if (!head) return undefined;
  const upTo = (end: number): Piece => ({ ...piece, text: piece.text.slice(at + 1, end), start: piece.start + at + 1 });
  let end = at + head.length;
  if (!/[(<]/.test(piece.text.charAt(end))) return upTo(end);
  for (let tries = 0; tries < MOST_TRIES && end > 0; tries++) {
    end = piece.text.indexOf(")", end) + 1;
    if (end > 0 && !("failedAt" in parsePiece(upTo(end)))) return upTo(end);
  }
  return undefined;
}

/** The tokens of a piece. Nothing is run. */
export function tokensOf(piece: Piece, top: Scope): Token[] | ParseFailure {
  const decorators: Piece[] = [];
  let rest = piece;
  let parsed = parsePiece(rest);
  // The parser stops at a decorator on a parameter, as NestJS and Angular have them. Each is cut out and parsed apart.
  while ("failedAt" in parsed) {
    const at = parsed.failedAt - piece.start;
    const decorator = decorators.length < MOST_TRIES ? decoratorAt(rest, at) : undefined;
    if (!decorator) return parsed;
    decorators.push(decorator);
    const { length } = decorator.text;
    rest = { ...rest, text: rest.text.slice(0, at).padEnd(at + 1 + length) + rest.text.slice(at + 1 + length) };
    parsed = parsePiece(rest);
  }
  return convert(piece, parsed, top).concat(
    ...decorators.map((each) => convert(each, parsePiece(each) as Parsed, top)),
  );
}
