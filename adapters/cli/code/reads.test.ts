import { expect, test } from "vitest";
import { readsIn } from "./reads.ts";

const namesIn = (code, file = "a.ts", helpers = []) => {
  const { reads, failedLine } = readsIn(file, code, helpers);
  expect(failedLine, code).toBeUndefined();
  return reads.map(({ name }) => name).join(" ");
};
const table = (rows, ...rest) =>
  expect(Object.fromEntries(Object.keys(rows).map((code) => [code, namesIn(code, ...rest)]))).toEqual(rows);

test("finds a read in each of its forms", () => {
  table({
    "process.env.A; import.meta.env.B; Bun.env.C; Deno.env.get('D'); Deno.env.has('E')": "A B C D E",
    "process.env['A']; process['env'][`B`]; process?.env?.C; process.env?.['D']; process.env['\\u0045']": "A B C D E",
    "globalThis.process?.env.A; (process.env as any).B; process.env!.C; (<any>process).env.D": "A B C D",
    "process\n  .env // why\n  .A": "A",
    "const { A, B: b, 'C': c = 1, ['D']: d, ...rest } = process.env; rest.E": "A B C D E",
    "const { A }: Record<string, string> = process.env; let B; ({ B } = process.env)": "A B",
    "const { env: { A } } = process; const { env: e } = Bun; e.B": "A B",
    "function f({ A } = process.env, e = import.meta.env) { return e.B }": "A B",
    "'A' in process.env; Object.hasOwn(process.env, 'B'); process.env.hasOwnProperty('C')": "A B C",
    "const e = process.env, f = e; f.A; function g() { return late.B } const late = process.env": "A B",
    "const e = typeof process === 'undefined' ? {} : process.env; e.A; (process.env ?? {}).B": "A B",
    "const e = { ...process.env }; e.A; const f = Object.assign({}, process.env); f.B": "A B",
    "const e = Deno.env.toObject(); e.A; const { env } = Deno; env.get('B')": "A B",
    "import p, { env as e } from 'node:process'; p.env.A; e.B; import * as q from 'process'; q.env.C": "A B C",
    "import defer * as p from 'node:process'; p.env.A": "A",
    "const process = require('process'); process.env.A; const { env } = await import('node:process'); env.B": "A B",
    "import { A, B as b } from '$env/static/private'; import { env } from '$env/dynamic/public'; env.C": "A B C",
    "namespace N { export const a = process.env.A } enum E { b = +process.env.B! }": "A B",
    "@D(process.env.A) class C { b = process.env.B; constructor(@I() private c = process.env.C) {} }": "A B C",
    "class C { m(@A @B({ b: f(')') }) a, @I(process.env.A) b) {} }": "A",
    "declare const process: any; `${process.env.A}`; process.env.B ??= 'b'; process.env.C += 'c'": "A B C",
    "if (x) /'/.test(process.env.A); y = a / process.env.B / 2; process.env.C.trim()": "A B C",
  });
});

test("takes nothing else for a read", () => {
  const none = [
    "// process.env.A\n/* process.env.B */ 'process.env.C'; `process.env.D`; /process.env.E/",
    "process.env.A = '1'; delete process.env.B; (process.env.C as any) = 1; Deno.env.set('D', '1')",
    "[process.env.A] = x; ({ b: process.env.B } = x); for (process.env.C of x) {}",
    "job.process.env.A; config.env.B; const env = load(); env.C; x.import.meta.env.D",
    "function f(process) { return process.env.A }",
    "const e = process.env; function f(e) { return e.A } { const e = {}; e.B } x.e.C; try {} catch (e) { e.D }",
    "type T = typeof process.env.A; for (const k in process.env) {} process.env.toString()",
    "const e = f(process.env); e.A; const o = { e: process.env }; o.B; const n = process.env ? x : y; n.C",
  ];
  table(Object.fromEntries(none.map((code) => [code, ""])));
});

test("gives a computed name as a pattern", () => {
  const code = "process.env[k]; process.env[`A_${k}_B`]; process.env['C_' + k]; Deno.env.get(k); k in process.env";
  expect(namesIn(code)).toBe("* A_*_B C_* * *");
  expect(readsIn("a.js", code).reads.every(({ isComputed }) => isComputed)).toBe(true);
});

test("reads JSX, Flow and TypeScript's angle brackets", () => {
  expect(namesIn("<a b={process.env.A} c='process.env.B'>it's process.env.C {process.env.D}</a>", "a.js")).toBe("A D");
  expect(namesIn("const f = <T,>(a: T) => <p>{process.env.A}</p>", "a.tsx")).toBe("A");
  expect(namesIn("#!/usr/bin/env node\n// @flow\nconst a: ?string = process.env.A; return", "a.js")).toBe("A");
});

test("follows a project's own helpers", () => {
  table(
    {
      "env('A'); this.env('B'); this.config.get<string>('C'); env.D; env(name)": "A B C D *",
      "function env(A) {} other.env('B'); get('C'); env.cache; class X { env(D) {} }": "",
    },
    "a.ts",
    ["env", "config.get"],
  );
});

test("finds the code in a component, and not its text", () => {
  const vue = `<template>
    <!-- {{ process.env.NO }} --> <p title="process.env.NO" :a="e.A" @click="f(); g(e.B)">it's {{ e.C }}</p>
    <i v-for="(x, i) of e.D.split(',')" :class="{ a: e.E, b }">process.env.NO</i>
  </template>
  <script setup lang="ts" generic="T extends A<B>">const e = import.meta.env as Env; e.F</script>
  <style>a { content: "{{ process.env.NO }}" }</style>`;
  expect(namesIn(vue, "a.vue")).toBe("A B C D E F");
  expect(readsIn("a.vue", vue).reads.map(({ line }) => line)).toEqual([2, 2, 2, 3, 3, 5]);

  const svelte = `<script context="module">const e = process.env</script> <script type="application/ld+json">{"a":1,"b":2}</script>
    {#if e.A}it's{:else if e.B}{f("}", e.C)}{:else}process.env.NO{/if} <a {...g(e.D)} href="/{e.E}">
    {#each e.F.split(",") as x, i (x)}{@const y = e.G}{/each} {#await h(e.H) then v}{/await}`;
  expect(namesIn(svelte, "a.svelte")).toBe("A B C D E F G H");

  const astro = `---\nconst { A } = import.meta.env;\n---\n<p>it's {import.meta.env.B}</p>
    {import.meta.env.C && (<br><b>{import.meta.env.D}</b>)} {x.map((y) => <i>it's {import.meta.env.E}</i>)}
    <script define:vars={{ f: import.meta.env.F }}>import.meta.env.G</script>`;
  expect(namesIn(astro, "a.astro")).toBe("A B C D E F G");
});

test("tells the type and the default that the code shows", () => {
  const rows = {
    "Number(X ?? 30)": "number 30",
    "Number.parseInt(X || '10', 10)": "int 10",
    "Number(X) || -1": "number -1",
    "X ? Number(X) : 5": "number 5",
    "+X!": "number",
    "'a' + X": "",
    "Number(X ?? other())": "number",
    "X || 60 * 1000": "",
    "parseEnvBoolean(X, true)": "boolean true",
    "X === 'true'": "boolean false",
    "X?.toLowerCase() !== 'false'": "boolean true",
    "(X ?? 'true') === 'true'": "boolean true",
    "Boolean(X)": "",
    "!X || 'a'": "",
    "X === 's3'": "string",
    "(X ?? 'a,b').split(',')": "list a,b",
    "JSON.parse(X ?? '{}')": "json {}",
    "new URL(X, base)": "",
  };
  const shown = (code) => {
    const { type, fallback } = readsIn("a.ts", code.replaceAll("X", "process.env.X")).reads.at(-1);
    return [type, fallback].filter(Boolean).join(" ");
  };
  expect(Object.fromEntries(Object.keys(rows).map((code) => [code, shown(code)]))).toEqual(rows);
});

test("a comment marks a line or a name as ignored", () => {
  const code = `// envcodec-ignore-name D_* -- set by the test runner E
    process.env.A; // envcodec-ignore
    process.env.B;
    /* envcodec-ignore: an old name */
    process.env.C;
    process.env.D_1 + process.env.E`;
  expect(readsIn("a.js", code).reads.flatMap(({ name, isIgnored }) => (isIgnored ? [] : name))).toEqual(["B", "E"]);
});

test("names the line of code that it cannot parse, however it is cut short or nested", () => {
  expect(readsIn("a.ts", "process.env.A\nconst = ;").failedLine).toBe(2);
  expect(readsIn("a.ts", `${"[".repeat(100_000)}process.env.A`).failedLine).toBe(1);
  const code = "import { env } from 'process'; class A<T> { b = <p a={env[`A${1}`]}>{/x/}</p>; c({ D = 1 } = env) {} }";
  for (const file of ["a.js", "a.ts", "a.svelte"])
    for (let end = 0; end < code.length; end++) expect(readsIn(file, code.slice(0, end)).reads.length).toBeLessThan(3);
});
