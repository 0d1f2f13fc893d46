// Lines that are not `NAME=value`, as other tools write them.

/** A shell's words before an assignment, which change nothing for us. */
export const DECLARATION: RegExp = /(?:export|readonly|declare|typeset)(?:[ \t]+-[xrg]+)*[ \t]+(?![ \t=:])/y;

/** A shell's settings, as in `set -a`, which make it export what follows. */
export const SHELL_OPTIONS: RegExp = /set(?:[ \t]+(?:[-+][a-z]*o[ \t]+\w+|[-+][a-z]+)){1,9}(?=[ \t]*(?:[\r\n#;]|$))/y;

const OTHER_LINES: readonly (readonly [line: RegExp, what: string])[] = [
  [/^(@?set|setx) /i, 'is a Windows command: remove "set", and write NAME=value'],
  [/^(@echo|rem)\b|^::/i, "is a line of a Windows batch file: remove it, or start it with #"],
  [/^\$env:/i, 'is PowerShell: remove "$env:"'],
  [/^setenv /, "is a C shell command: write NAME=value"],
  [/^(ENV|ARG) /, "is a Dockerfile instruction: remove its first word"],
  [/^(source|\.) /, "is a shell command, and none is run: list that file among the .env files"],
  [/^(unset|local|alias|echo|if|then|else|fi|for|done)\b/, "is a shell command, and none is run: remove it"],
  [/^\w+ ?(\+=|\?=|:=)/, 'has an operator of a shell or of make: write "="'],
  [/^\[.*\]$/, "is an INI or TOML section, which a .env file does not have: read the file as a config file"],
  [/^(<{7}|={7}|>{7})/, "is left from a merge conflict: resolve it"],
  [/^-----(BEGIN|END)/, "is part of a key that spans lines: put the whole value in double quotes"],
  [/^- /, 'is an item of a YAML list: remove the "-"'],
  [/^```/, "is a Markdown fence: remove it"],
  [/^(\/\/|\/\*)/, "is not a comment here: start it with #"],
  [/^[{}]$|^"[^"]*" ?:/, "is JSON: read the file as a config file, or quote a value that spans lines"],
];

/** What a line is, if it is one that another tool would take. */
export function describeLine(line: string): string | undefined {
  return OTHER_LINES.find(([pattern]) => pattern.test(line))?.[1];
}

/** A character that cannot be seen, by its code point. */
export function invisibleIn(text: string): string | undefined {
  const [character] =
    /[^ -~\t\xa1-\xac\xae-\u1fff\u2010-\u2027\u2030-\u205e\u2070-\u2fff\u3001-\ufefe\uff00-\uffff]/.exec(text) ?? [];
  return character && `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
