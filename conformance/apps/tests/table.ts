// The full-stack apps. Each shows the same things in the same elements, so that full-stack.ts can test them all alike.

type Command = readonly string[];

/** A small real app, and how to work it. */
export interface App {
  readonly name: string;
  /** The folders of its sources, each laid over the one before. */
  readonly sources: readonly string[];
  /** How its public names start. */
  readonly prefix: string;
  readonly build: Command;
  readonly start: Command;
  readonly dev: Command;
  /** Pages that are rendered for each request. `/built` is rendered during the build. */
  readonly pages: readonly string[];
  /** Routes that answer with the server's values as JSON. */
  readonly routes: readonly string[];
  /** Whether a middleware adds the secrets' fingerprint to every answer. */
  readonly hasMiddleware?: boolean;
  /** Where that runs on the edge runtime: the gzipped bytes of an empty middleware, in the lock file's version. */
  readonly emptyMiddleware?: number;
  /** The folder of a build's scripts for the browser, and that of its prerendered pages. */
  readonly sent: readonly [scripts: string, pages: string];
  /** A file for the browser, and a text for it that uses `leak` from the module `leak.ts` in the app's folder. */
  readonly leak: readonly [path: string, text: string];
  /** The line that gives a module the public values as `values`. */
  readonly importsPublic: string;
  /** For one build that serves every stage: further sources, the files that it cannot have, and a standalone server. */
  readonly image: {
    readonly sources: readonly string[];
    readonly without: readonly string[];
    readonly start?: Command;
    readonly pages?: readonly string[];
    /** A part of the content security policy that its pages run under. */
    readonly policy?: string;
  };
}

const LISTEN = ["--host", "127.0.0.1", "--port", "$PORT"];

function next(version: number, sources: readonly string[], routes: readonly string[]): App {
  return {
    name: `Next.js ${version}`,
    sources: ["common", "next", ...sources, `next${version}`],
    prefix: "NEXT_PUBLIC_",
    build: ["next", "build"],
    start: ["next", "start", "--hostname", "127.0.0.1"],
    dev: ["next", "dev", "--hostname", "127.0.0.1"],
    pages: ["/", "/classic"],
    routes: ["/api/status", ...routes],
    hasMiddleware: true,
    sent: [".next/static", ".next/server"],
    leak: ["app/settings.tsx", '"use client"; import { leak } from "../leak"; export const Settings = leak;'],
    importsPublic: `import { clientEnv } from "envcodec/next/client"; const values = clientEnv<typeof import("./env.config").client>();`,
    image: {
      sources: ["next-image", `next${version}-image`],
      without: ["pages"],
      start: ["server.js"],
      pages: ["/", "/gone"],
      ...(version === 16 && { policy: "strict-dynamic" }),
    },
  };
}

const ON_VITE = { pages: ["/"], routes: [], importsPublic: 'import values from "virtual:envcodec";' };

/** Every full-stack app. */
export const TABLE: readonly App[] = [
  {
    ...ON_VITE,
    name: "SvelteKit",
    sources: ["common", "full-stack", "sveltekit"],
    prefix: "PUBLIC_",
    build: ["vite", "build"],
    start: ["build/index.js"],
    dev: ["vite", "dev", ...LISTEN],
    sent: ["build/client", "build/prerendered"],
    leak: ["src/routes/+page.svelte", '<script>import { leak } from "../../leak";</script>{leak()}'],
    image: { sources: ["full-stack-image", "sveltekit-image"], without: ["src/routes/built"] },
  },
  {
    ...ON_VITE,
    name: "React Router",
    sources: ["common", "full-stack", "react-router"],
    prefix: "VITE_",
    build: ["react-router", "build"],
    start: ["react-router-serve", "build/server/index.js"],
    dev: ["react-router", "dev", ...LISTEN],
    sent: ["build/client", "build/client"],
    leak: ["app/page.tsx", 'import { leak } from "../leak"; export default function Page() { return leak(); }'],
    image: { sources: ["full-stack-image", "react-router-image"], without: [] },
  },
  {
    ...ON_VITE,
    name: "Astro",
    sources: ["common", "full-stack", "astro"],
    prefix: "PUBLIC_",
    build: ["astro", "build"],
    start: ["dist/server/entry.mjs"],
    dev: ["astro", "dev", ...LISTEN],
    sent: ["dist/client", "dist/client"],
    leak: ["src/show.ts", 'import("../leak").then(({ leak }) => document.write(leak()));'],
    image: { sources: ["full-stack-image", "astro-image"], without: ["src/pages/built.astro"] },
  },
  {
    ...ON_VITE,
    name: "Nuxt",
    sources: ["common", "full-stack", "nuxt"],
    prefix: "NUXT_PUBLIC_",
    build: ["nuxt", "build"],
    start: [".output/server/index.mjs"],
    dev: ["nuxt", "dev", ...LISTEN],
    routes: ["/api/status"],
    sent: [".output/public", ".output/public"],
    leak: ["app/app.vue", '<script setup>import { leak } from "../leak";</script><template>{{ leak() }}</template>'],
    image: { sources: ["nuxt-image"], without: [] },
  },
  { ...next(14, ["next-edge"], ["/api/edge"]), emptyMiddleware: 25_500 },
  { ...next(15, ["next-edge"], ["/api/edge"]), emptyMiddleware: 33_000 },
  next(16, [], []),
];
