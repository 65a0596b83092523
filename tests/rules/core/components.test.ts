import { describe, expect, test } from "vitest";
import { scriptsOf } from "../../../codemods/syntax/component";
import { plugin } from "../../../rules/eslint/plugin";
import { compile, fixUnder, withUnsafeFixes } from "../support/hosts";

const SITE = "[...Array(3)].map(() => 1)";
const FIXED = "times(3, () => 1)";
const UNSAFELY = { rules: withUnsafeFixes(plugin.configs.all.rules) };

function compiled(filename, code, options) {
  const { output, messages } = fixUnder(filename, code, options);
  compile(filename, output);
  return { output, notes: messages.map(({ message }) => message) };
}

describe("Svelte", () => {
  test("fixes one site after another", () => {
    const code = `<script>\n  const a = ${SITE};\n  const b = [...Array(3).keys()];\n</script>\n`;
    expect(compiled("a.svelte", code)).toEqual({
      output: `<script>\n  import { range, times } from "primkit";\n\n  const a = ${FIXED};\n  const b = range(3).toArray();\n</script>\n`,
      notes: [],
    });
  });

  test("the import does not touch the tag, which would lead svelte-check astray", () => {
    const { output } = compiled("a.svelte", `<script lang="ts">const a = ${SITE};</script>`);
    expect(output).toContain('<script lang="ts">\nimport { times }');
  });

  test("fixes markup through the script, whatever words it has", () => {
    const { output } = compiled("a.svelte", `<script>let a;</script><p>primkit {${SITE}}</p>`);
    expect(output).toContain(`<p>primkit {${FIXED}}</p>`);
  });

  test.each(["", "<script></script>", "<div><script>var a;</script></div>"])(
    "only reports markup beside %j",
    (script) => {
      const code = `${script}{#each [...Array(3).keys()] as i}{i}{/each}`;
      expect(compiled("a.svelte", code)).toEqual({
        output: code,
        notes: [expect.stringContaining("no place here for an import")],
      });
    },
  );

  test("knows nothing of the names that markup binds", () => {
    const code = `<script>let xs = [], m = new Map(), p; $: k = p;</script>
      {#each xs as x, i}
        {@const a = xs.filter((y) => y > x)}{@const b = xs.filter((y) => !(y > x))}
        {@const copy = [...xs]}{@const rows = Array(x).fill([])}{@const set = new Set([1])}
        {[...Array(x)].map(() => a)}{[...Array(k).keys()]}{m.has(x) ? m.get(x) : b}
        {Array.from({ length: i }, (_, j) => x + j)}{copy.length}{rows}{set.has(1)}
      {/each}
      {#snippet row(n, map)}{[...Array(n).keys()]}{map.has(n) ? map.get(n) : 1}{/snippet}
      {#await p then r}{r.map((x) => (x.id === k ? { ...x } : x))}{/await}`;
    expect(compiled("a.svelte", code).output).toContain("{[...Array(x)].map(() => a)}");
    expect(compiled("a.svelte", code, UNSAFELY).output).toContain("{times(x, () => a)}");
  });

  test.each([
    ["a comment out into the page", "<script>let a;</script>{[...Array(/* a */ 3)].map(() => 1)}"],
    [
      "two props into one declaration",
      "<script>const xs = [1, 2];\nexport let a = xs.filter((x) => x > 1);\nexport let b = xs.filter((x) => !(x > 1));</script>",
    ],
  ])("does not move %s", (_, code) => {
    expect(compiled("a.svelte", code, UNSAFELY).output).toBe(code);
  });

  const memoized = (value) =>
    `const cache = new Map();\nexport function entry(k) {\n  const hit = cache.get(k);\n  if (hit !== undefined) return hit;\n  const v = ${value};\n  cache.set(k, v);\n  return v;\n}\n`;

  test.each(["$state({ n: 0 })", "$state.raw([])", "$derived(k + 1)", "$derived.by(() => k)"])(
    "leaves %s in its declaration",
    (rune) => {
      expect(compiled("a.svelte.js", memoized(rune), UNSAFELY).output).toBe(memoized(rune));
    },
  );

  test("a derived key may change while the value is made", () => {
    const component = (
      key,
    ) => `<script>let n = $state(1); const key = ${key}; const next = () => [n++];
      function f() { const m = new Map(); if (!m.has(key)) m.set(key, next()); return m.get(key); }</script>`;
    expect(compiled("a.svelte", component("$derived(n * 2)")).output).not.toContain("primkit");
    expect(compiled("a.svelte", component("2")).output).toContain("primkit");
  });

  test("moves a rune with the whole function that declares it", () => {
    const callback = "() => { const cell = $state({}); return cell; }";
    const { output } = compiled("a.svelte.js", `export default [...Array(3)].map(${callback});`);
    expect(output).toContain(`times(3, ${callback})`);
  });
});

describe("Vue", () => {
  const component = (script, template) =>
    `<script setup>\n${script}\n</script>\n<template>${template}</template>`;

  test("the import does not hide a prop from the template", () => {
    const code = component(`defineProps(["times"]);\nconst a = ${SITE};`, "{{ times }}");
    expect(compiled("a.vue", code).output).toContain("primkitTimes(3");
    expect(compiled("a.vue", component(`const a = ${SITE};`, "3 times")).output).toContain(FIXED);
  });

  test("a template can assign a variable", () => {
    const code = component(
      "let n = 3;\nconst a = () => [...Array(n).keys()];",
      '<input v-model="n">',
    );
    expect(compiled("a.vue", code).output).toBe(code);
  });

  test.each([
    "let n = m.get(1); if (n === undefined) { n = 1; m.set(1, n); }",
    "let n = (m.get(1) ?? 0) + 1; m.set(1, n);",
  ])("what a template assigns stays a `let` in %s", (site) => {
    const code = component(`const m = new Map(); ${site}`, '<a @click="n++" />');
    expect(compiled("a.vue", code).output).toMatch(/let n = (?:getOrAdd|increment)\(/);
  });

  test.each(["<group-by />", "<A :group-by />"])("the import is not taken for %s", (template) => {
    const code = component(
      'const m = new Map(); for (const w of ["a"]) { if (!m.has(w)) m.set(w, []); m.get(w).push(w); }',
      template,
    );
    expect(compiled("a.vue", code).output).toContain("primkitGroupBy(");
    expect(scriptsOf(code, "a.vue").code).toMatch(/\$\$markup\(.*\bgroupBy\b/);
  });

  const SEATS = "const xs = [...Array(3).keys()];";

  test.each([
    [`${SEATS} const sell = () => xs.pop();`, "{{ xs }}"],
    [SEATS, '<a @click="xs.pop()" /><b v-for="(x, i) in xs" />'],
    [SEATS, '<a @click="xs.pop()" :class="xs" />'],
  ])("a constant that Vue renders once stays a literal in %s %s", (script, template) => {
    const code = component(script, template);
    expect(compiled("a.vue", code)).toEqual({
      output: code,
      notes: [expect.stringContaining("Vue may start to update the markup that shows `xs`")],
    });
  });

  test("a constant with the name of a template ref stays a literal", () => {
    const code = component(SEATS, '<p ref="xs">{{ xs.join() }}</p>');
    expect(compiled("a.vue", code)).toEqual({
      output: code,
      notes: [expect.stringContaining("Vue takes `xs` for the template ref")],
    });
  });

  test.each(['<b v-for="x in xs" />', '<a @click="xs.pop()">{{ xs.length }}</a>'])(
    "a constant need not stay a literal for %s",
    (template) => {
      expect(compiled("a.vue", component(SEATS, template)).output).toContain("range(3)");
    },
  );

  test.each([
    ['<a @click="delete xs[1]" />', false],
    ['<a @click="xs[5] = 1" />', false],
    ['<a @click="xs.length = 5" />', false],
    ['<input v-model="xs[5]">', false],
    ['<a :[key]="xs[0] === 1" />', true],
  ])("looks for holes in %s", (template, isFixed) => {
    const script = `const xs = [1, 2];
      const split = () => { const a = xs.filter((x) => x === 1); const b = xs.filter((x) => x !== 1); return [a, b]; };`;
    const { output } = compiled("a.vue", component(script, template));
    expect(output.includes("partition(")).toBe(isFixed);
  });

  test("two scripts are not joined", () => {
    const code = `<script>\nconst xs = [1, 2];\nconst a = xs.filter((x) => x > 1);\n</script>\n${component("const b = xs.filter((x) => !(x > 1));", "")}`;
    expect(compiled("a.vue", code, UNSAFELY).output).toBe(code);
  });

  test("a CommonJS script gets no import", () => {
    const code = `<script>\nmodule.exports = { data: () => ({ a: ${SITE} }) };\n</script>`;
    expect(compiled("a.vue", code).output).toContain('const { times } = require("primkit");');
  });
});

describe("pages", () => {
  test.each([
    ["a.html", `<script>\n  var a = ${SITE};\n</script>\n`],
    ["a.html", `<script type="module">\n  import "./b.js";\n  var a = ${SITE};\n</script>\n`],
    ["a.astro", `<ul>{${SITE}}</ul>\n`],
    ["a.astro", `---\n---\n<ul>{${SITE}}</ul>\n`],
    // The name under which Astro's plugin lints a script, be it `is:inline` or not.
    ["a.astro/0_0.js", `import "./b.js";\nvar a = ${SITE};\n`],
  ])("%s only reports %j", (filename, code) => {
    const { output, messages } = fixUnder(filename, code);
    expect(output).toBe(code);
    expect(messages).toMatchObject([{ message: expect.stringContaining("no place here") }]);
    expect(messages[0].suggestions).toBeUndefined();
  });

  test("Astro's frontmatter takes the import", () => {
    expect(fixUnder("a.astro", `---\nconst a = 1;\n---\n<p>{${SITE}}</p>\n`).output).toBe(
      `---\nimport { times } from "primkit";\n\nconst a = 1;\n---\n<p>{${FIXED}}</p>\n`,
    );
  });
});

describe("Flow", () => {
  const fixed = (value) => fixUnder("a.flow.js", `// @flow\nexport const a = ${value};\n`).output;

  test.each([
    ["[...Array(3)].map(() => ([]: Array<number>))", "times(3, () => ([]: Array<number>))"],
    ["Array.from({ length: (n: any) }, () => ({}: Row))", "times((n: any), () => ({}: Row))"],
    [`(${SITE}: Array<number>)`, `(${FIXED}: Array<number>)`],
  ])("a cast keeps its parentheses in %s", (before, after) => {
    expect(fixed(before)).toBe(
      `// @flow\nimport { times } from "primkit";\n\nexport const a = ${after};\n`,
    );
  });

  test("a type in a comment is not moved", () => {
    const value = "Array.from({ length: (3 /*: any */) }, () => 1)";
    expect(fixed(value)).toContain(value);
  });
});

describe("what a component's compiler makes of a name", () => {
  const svelte = (script, markup = "") => ["a.svelte", `<script>${script}</script>${markup}`];
  const vue = (script, markup = "") => [
    "a.vue",
    `<script setup>${script}</script><template>${markup}</template>`,
  ];
  const OPEN =
    "const m = new Map(); function open(k) { v = m.get(k); if (v === undefined) { v = {}; m.set(k, v); } }";
  const NOTE = "const m = new Map(); function note(k) { if (!m.has(k)) m.set(k, v); }";
  const READ = "const m = new Map([[1, null]]); const read = (k) => (m.has(k) ? m.get(k) : v);";
  const FILL = "Array(2).fill(v).map(() => next())";
  const each = (item) => `{#each [...Array(3)].map((_, i) => ${item}) as on}{on}{/each}`;
  const FIRSTS =
    "/** @param {object[]} xs */ function firsts(xs) { return xs.filter((x, i) => xs.indexOf(x) === i); } use(firsts);";

  test.each([
    [svelte(`let v = $state(); ${OPEN}`), svelte(`let v = $state.raw(); ${OPEN}`)],
    [svelte(`let { v = $bindable() } = $props(); ${OPEN}`), svelte(`let v; ${OPEN}`)],
    [svelte(`export let v; ${OPEN}`), svelte(`let v; ${OPEN}`)],
    [
      svelte("let v = 0;", "<A items={Array.from({ length: 2 }, () => v)} />"),
      svelte("let v = 0;", "<A text={Array.from({ length: 2 }, () => v).join()} />"),
    ],
    [svelte(`let v = $state(0); ${NOTE}`), svelte(`let v = 0; ${NOTE}`)],
    [vue(`const { v } = defineProps(["v"]); ${NOTE}`), vue(`const v = 0; ${NOTE}`)],
    [svelte(`const v = $derived(a.b); ${READ}`), svelte(`const v = a.b; ${READ}`)],
    [svelte(`let v = 0; $: a = ${FILL};`, "{v}"), svelte(`let v = 0; let a = ${FILL}; use(v);`)],
    [svelte("let v = 0;", each("i < v")), svelte("let v = 0;", each("i < 2"))],
    [
      vue(`const f = () => ${SITE};`, '<A :code="f.toString()" />'),
      vue(`const f = () => ${SITE};`, '<A :code="f" />'),
    ],
    [
      vue(`function f() { return ${SITE}; }`, "{{ f }}"),
      vue(`function f() { return ${SITE}; }`, "{{ f() }}"),
    ],
    [vue(FIRSTS), vue(FIRSTS.replace("object", "string"))],
  ])("keeps %j, and fixes its plain twin", ([filename, code], [, twin]) => {
    expect(compiled(filename, code).output).not.toContain("primkit");
    expect(compiled(filename, twin).output).toContain("primkit");
  });
});
