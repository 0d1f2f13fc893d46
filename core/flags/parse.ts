import { quoteItem } from "../fields/delimited.ts";
import { attempt } from "../problems/attempt.ts";
import { type Issue, looseIssue } from "../problems/issue.ts";
import { didYouMean, speller } from "../problems/spelling.ts";
import { isUnadvertised } from "../schema/flag-names.ts";
import type { Variable } from "../schema/node.ts";
import { pathOf } from "../schema/place.ts";
import { isHidden } from "../schema/secrecy.ts";
import { holds } from "../schema/variable.ts";
import { mentionsCredential, shorten } from "../secrets/suspect.ts";
import { parseBoolean } from "../values/boolean.ts";

/** What a command line gives one variable: a text for each use, and the flag that was used last. */
export interface Use {
  readonly texts: string[];
  label: string;
}

/** What the messages about a command line call things. */
export interface Wording {
  /** What a flag's value must be, if that is worth saying. */
  describeValue(variable: Variable): string | undefined;
  /** What to do about an argument that nothing takes. */
  readonly forExtraArgument: string;
}

const IN_TERMS_OF_FIELDS: Wording = {
  describeValue: ({ expected }) => expected,
  forExtraArgument: "remove it, or put a flag before it",
};

/** A command line, read against a table of flags. */
export class CommandLine {
  /** By variable name. */
  readonly uses: Map<string, Use> = new Map();
  readonly issues: Issue[] = [];
  /** Whether it asks for help with a flag that no field has taken. */
  help = false;
  readonly #argv: readonly string[];
  readonly #table: ReadonlyMap<string, Variable>;
  readonly #nearest: (name: string) => string | undefined;
  readonly #wording: Wording;
  #at = 0;
  #positionals = 0;

  constructor(argv: readonly string[], table: ReadonlyMap<string, Variable>, wording: Wording = IN_TERMS_OF_FIELDS) {
    this.#argv = argv;
    this.#wording = wording;
    this.#table = table;
    this.#nearest = speller(
      [...table].flatMap(([flag, variable]) => (flag.startsWith("--") && !isUnadvertised(variable) ? flag : [])),
    );
    let ended = false;
    while (this.#at < argv.length) {
      const word = argv[this.#at++] as string;
      if (ended || !this.#isFlag(word)) this.#positional(word);
      else if (word === "--") ended = true;
      else if (word[1] === "-") this.#long(word);
      else this.#shorts(word);
    }
  }

  /** A lone dash and a negative number are values. */
  #isFlag(word: string): boolean {
    return word.length > 1 && word[0] === "-" && (!/^-\.?\d/.test(word) || this.#table.has(word.slice(0, 2)));
  }

  /** Takes the next word if it passes a test. */
  #take(test: (word: string) => boolean): string | undefined {
    const word = this.#argv[this.#at];
    if (word === undefined || !test(word)) return undefined;
    this.#at++;
    return word;
  }

  #set(variable: Variable, text: string, label: string): void {
    const use = this.uses.get(variable.place.name) ?? { texts: [], label };
    use.texts.push(text);
    use.label = label;
    this.uses.set(variable.place.name, use);
  }

  /** A boolean's flag takes the next word only if that is `true` or `false`. */
  #booleanText(attached: string | undefined): string {
    return attached ?? this.#take((word) => /^(true|false)$/i.test(word)) ?? "true";
  }

  /** Takes `--no-name`. A text that is no boolean is left for the field to refuse. */
  #negated(variable: Variable, flag: string, attached: string | undefined): void {
    const text = this.#booleanText(attached);
    const truth = attempt(() => parseBoolean(text));
    this.#set(variable, truth === undefined ? text : String(!truth), flag);
  }

  #value(variable: Variable, flag: string, attached: string | undefined): void {
    if (variable.type === "boolean") {
      this.#set(variable, this.#booleanText(attached), flag);
      return;
    }
    const text = attached ?? this.#take((word) => !this.#isFlag(word));
    if (text !== undefined) {
      this.#set(variable, text, flag);
      return;
    }
    const wasGiven = holds(variable, isHidden) && this.#skipSecret();
    const advice = wasGiven ? `. Write one that starts with a dash as ${flag}=VALUE` : "";
    const wanted = this.#wording.describeValue(variable);
    const message = `needs a value${wanted ? `: ${wanted}` : ""}${advice}`;
    this.issues.push({ code: "invalid", name: flag, path: pathOf(variable.place), message });
  }

  /** Where a secret was due, the next word is most likely that secret, unless it is one of the flags. */
  #skipSecret(): boolean {
    const isOwn = (word: string): boolean =>
      this.#table.has(
        word
          .toLowerCase()
          .replace(/^--no-/, "--")
          .replace(/=.*/s, ""),
      ) || /^(--|--help|-h)$/.test(word);
    return this.#take((word) => !isOwn(word)) !== undefined;
  }

  /** A flag that is not ours, without a value that was typed into it. */
  #shown(flag: string): string {
    // One or two more letters are a typo. More may be a secret that is missing its "=".
    const isRunTogether = ([own, variable]: [string, Variable]): boolean =>
      own.startsWith("--") && flag.startsWith(own) && flag.length > own.length + 2 && holds(variable, isHidden);
    const secretsFlag = [...this.#table].find(isRunTogether)?.[0];
    const start = secretsFlag ?? flag.replace(/(?<=[:\s]).+/s, "");
    return shorten(start === flag ? flag : `${start}...`);
  }

  #unknown(flag: string, meant: string | undefined, mayHaveValue: boolean): void {
    this.help ||= flag.toLowerCase() === "--help" || flag === "-h";
    this.issues.push(looseIssue("unknown", this.#shown(flag), `is not a flag${didYouMean(meant)}`));
    // Its value would otherwise be a second problem, and might be a secret.
    if (!mayHaveValue || this.#table.get(meant ?? "")?.type === "boolean") return;
    if (mentionsCredential(flag.replaceAll("-", "_"))) this.#skipSecret();
    else this.#take((word) => !this.#isFlag(word));
  }

  #long(word: string): void {
    const sign = word.indexOf("=");
    const typed = sign < 0 ? word : word.slice(0, sign);
    const attached = sign < 0 ? undefined : word.slice(sign + 1);
    const flag = typed.toLowerCase();
    const variable = this.#table.get(flag);
    const positive = flag.startsWith("--no-") ? this.#table.get(`--${flag.slice(5)}`) : undefined;
    if (variable) this.#value(variable, flag, attached);
    else if (positive?.type === "boolean") this.#negated(positive, flag, attached);
    else {
      const meant = this.#nearest(flag.replace(/^--no-/, "--"));
      const negates = flag.startsWith("--no-") && this.#table.get(meant ?? "")?.type === "boolean";
      const mayHaveValue = attached === undefined && !negates;
      this.#unknown(typed, negates ? `--no-${meant?.slice(2)}` : meant, mayHaveValue);
    }
  }

  #shorts(word: string): void {
    for (let at = 1; at < word.length; at++) {
      const flag = `-${word[at]}`;
      const variable = this.#table.get(flag);
      const rest = word.slice(at + 1);
      if (!variable) {
        const long = `-${word.split("=", 1)[0]?.toLowerCase()}`;
        const mayHaveValue = rest === "";
        this.#unknown(flag, this.#table.has(long) ? long : undefined, mayHaveValue);
        return;
      }
      if (variable.type === "boolean" && rest && !/^(=|(true|false)$)/i.test(rest)) this.#set(variable, "true", flag);
      else {
        this.#value(variable, flag, rest ? rest.replace(/^=/, "") : undefined);
        return;
      }
    }
  }

  #positional(word: string): void {
    const label = `argument ${++this.#positionals}`;
    const own = this.#table.get(`position ${this.#positionals}`);
    const rest = this.#table.get("position all");
    if (own) this.#set(own, word, label);
    // Quoted, since one argument is one item whatever it holds.
    else if (rest?.items) this.#set(rest, quoteItem(word), "arguments");
    else if (rest && this.uses.get(rest.name)?.label !== "arguments") this.#set(rest, word, "arguments");
    else this.issues.push(looseIssue("unknown", label, `is one argument too many: ${this.#wording.forExtraArgument}`));
  }
}
