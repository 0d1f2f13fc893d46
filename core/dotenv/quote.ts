import type { Dialect } from "./scan.ts";
import { isWindowsPath } from "./scan-dotenv.ts";

/** How one dialect writes. */
export interface Quoting {
  /** Why it cannot hold a variable, if it cannot. */
  objection(name: string, value: string): string | undefined;
  /** `forShell` also quotes what only a shell that sources the file would misread. */
  quote(value: string, forShell?: boolean): string;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r" };

const SHELL_SPECIAL = /[^\w@%+=:,./-]|^=/;

function quoteDotenv(value: string, forShell?: boolean): string {
  // Other readers cut at any "#", and Bun's reads the file before we do.
  if (!/^[\s'"`\u2018\u201c\u201e]|[#$\n\r]|\s$/.test(value) && !(forShell && SHELL_SPECIAL.test(value))) return value;
  if (!/['\n\r]/.test(value)) return `'${value}'`;
  const escaped = value.replace(/[\n\r"\\$]/g, (character) => ESCAPES[character] ?? `\\${character}`);
  if (!isWindowsPath(escaped)) return `"${escaped}"`;
  // Between double quotes, `a:\n` would read as a Windows path.
  if (value[2] === "\n") return `"${escaped.replace("\\n", "\n")}"`;
  const quote = value.includes("\r") ? undefined : [..."'`"].find((each) => !value.includes(each));
  return quote ? quote + value + quote : `"\${_+}${escaped}"`;
}

/** Bash evaluates what is assigned to these as arithmetic, which can run commands. */
const ARITHMETIC = /^(RANDOM|SRANDOM|OPTIND|HISTCMD|SECONDS|LINENO|BASHPID|BASH_SUBSHELL|MAILCHECK|EPOCHSECONDS)$/;

const QUOTINGS: Readonly<Record<Dialect, Quoting>> = {
  dotenv: {
    objection: (name) =>
      /^[a-z_][\w.-]*$/i.test(name)
        ? undefined
        : 'cannot be a name in a .env file: use letters, digits, "_", "." and "-", starting with a letter or "_"',
    quote: quoteDotenv,
  },
  shell: {
    objection(name, value) {
      if (!/^[a-z_]\w*$/i.test(name))
        return 'cannot be a name in a shell: use letters, digits and "_", but no digit first';
      return ARITHMETIC.test(name) && /\D/.test(value) ? "is evaluated by bash, so it can only hold digits" : undefined;
    },
    quote: (value) => (SHELL_SPECIAL.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : value),
  },
  docker: {
    objection(name, value) {
      if (/^#|\s/.test(name)) return 'cannot be a name in a Docker env file: it has a space or starts with "#"';
      return /[\n\r]/.test(value) ? "has a line break, which a Docker env file cannot hold" : undefined;
    },
    quote: (value) => value,
  },
};

/** How a dialect writes. */
export function quotingOf(dialect: Dialect = "dotenv"): Quoting {
  if (!Object.hasOwn(QUOTINGS, dialect)) throw new TypeError('dialect must be "dotenv", "shell" or "docker"');
  return QUOTINGS[dialect];
}
