/** A value through which code reaches variables. */
export type Holder =
  | "global"
  | "process"
  | "deno"
  | "importMeta"
  /** An object of variables, such as `process.env`. */
  | "variables"
  /** `import.meta.env`, in which a bundler also keeps names of its own. */
  | "bundled"
  | "denoEnv"
  /** A function that reads the variable which it is given. */
  | "getter"
  /** A project's own getter, or its own object of variables. */
  | "helper"
  /** A function that returns an object of variables. */
  | "copier";

const holders = (table: Readonly<Record<string, Holder>>): ReadonlyMap<string, Holder> =>
  new Map(Object.entries(table));

/** The global names that lead to variables. Bun's object has the same `env` as `process`. */
export const GLOBALS: ReadonlyMap<string, Holder> = holders({
  process: "process",
  Bun: "process",
  Deno: "deno",
  globalThis: "global",
  global: "global",
  window: "global",
  self: "global",
});

/** The modules that lead to variables. In SvelteKit's static modules and in Astro's, each export is one. */
export const MODULES: ReadonlyMap<string, Holder> = holders({
  process: "process",
  "node:process": "process",
  bun: "process",
  "$env/dynamic/private": "process",
  "$env/dynamic/public": "process",
  "$env/static/private": "variables",
  "$env/static/public": "variables",
  "astro:env/server": "variables",
  "astro:env/client": "variables",
});

const OWN_PROPERTY: readonly [string, Holder] = ["hasOwnProperty", "getter"];

const MEMBERS: Partial<Record<Holder, ReadonlyMap<string, Holder>>> = {
  global: GLOBALS,
  process: holders({ env: "variables", default: "process" }),
  deno: holders({ env: "denoEnv" }),
  importMeta: holders({ env: "bundled" }),
  denoEnv: holders({ get: "getter", has: "getter", toObject: "copier" }),
  variables: new Map([OWN_PROPERTY, ["getSecret", "getter"]]),
  bundled: new Map([OWN_PROPERTY]),
};

/** The holder that a member of another one is, if it is one. */
export function memberOf(holder: Holder, name: string | undefined): Holder | undefined {
  return name === undefined ? undefined : MEMBERS[holder]?.get(name);
}

/** Whether each member of a holder is a variable. */
export function holdsVariables(holder: Holder): boolean {
  return holder === "variables" || holder === "bundled" || holder === "helper";
}

/** Whether a text can hold a read at all. Most files cannot, and are never parsed. */
export function mayRead(text: string): boolean {
  return /\benv\b/.test(text) && /\b(process|Bun|Deno|meta)\b|["']bun["']|\$env\/|astro:env\//.test(text);
}
