import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scriptBlocksOf } from "../../rules/core/script-blocks";
import { HOSTS } from "../rules/support/hosts";

// The TypeScript parser is loaded by `require`, so the check runs from the build.
const load = createRequire(import.meta.url);
const { checkForHost } = load("../../dist/codemods/syntax/host-check.js");

describe("a component's own script", () => {
  const scriptsIn = (text, isSvelte) =>
    scriptBlocksOf(text, isSvelte).map(({ span }) => text.slice(...span));

  test.each([
    "<div><script>other</script></div>",
    "<svelte:head><script>other</script></svelte:head>",
    "{#if a < b}<script>other</script>{:else}<br>{/if}",
    '{@html `<script type="module">${"}"}</script>`}',
    '<ul><li>a<li on:click={() => a > b} title="{a ? "/>" : b}">it\'s<img src=a></ul>',
    "<!-- <div> --><Input bind:value /><p>{a.replace(/['{]/g, '')}</p>",
    "<style>p > a { content: '<b>' }</style>",
  ])("is found beside Svelte's %j", (markup) => {
    expect(scriptsIn(`${markup}<script>own</script>${markup}`, true)).toEqual(["own"]);
  });

  test.each([
    "<template><template v-if='a > b'><script>other</script></template></template>",
    "<template><p>{{ '</template><script>other</script>' }}</template>",
    "<docs>\n<script>other</script>\n</docs>",
    '<template lang="pug">\np(a="<b") it\'s\n</template>',
  ])("is found beside Vue's %j", (markup) => {
    const text = `${markup}<script setup generic="T extends A<B>">own</script>${markup}`;
    expect(scriptsIn(text, false)).toEqual(["own"]);
  });
});

describe("the check of a result", () => {
  const check = (name, dialect, text, before = "") =>
    checkForHost(text, before, join(HOSTS, name), dialect);

  test.each([
    ["a.js", "typescript", '@sealed\nimport { a } from "a";\nexport class A {}'],
    ["a.ts", "typescript", "const a = b ?? c || d;"],
    ["a.ts", "typescript", 'import { a } from "a";\nconst a = 1;'],
    ["a.ts", "typescript", "for (;;) f(() => { continue; });"],
    ["a.js", "module", "async function f() { g(() => await (a)); }"],
    ["a.js", "module", "var let;"],
    ["a.js", "script", 'import "a";'],
    ["a.svelte.js", "module", "export const f = () => g(() => $state(0));"],
    ["a.svelte.ts", "typescript", "export const f = (): unknown => g(() => $state(0));"],
    ["a.svelte", "module", "<script>const a = g(() => $derived(0));</script>"],
    ["a.vue", "module", "<script setup>const a = 1; export { a };</script>"],
  ])("rejects, in %s as %s, %j", (name, dialect, text) => {
    const before = name.endsWith(".vue") ? "<script setup>a</script>" : "";
    expect(() => check(name, dialect, text, before)).toThrow(/^does not (?:parse|compile): /);
  });

  test("lets a fault pass that the file had, as long as it parses", () => {
    const text = "const a = 1, a = 2;";
    expect(() => check("a.ts", "typescript", `${text} b;`, text)).not.toThrow();
    expect(() => check("a.ts", "typescript", `${text} b(;`, text)).toThrow("does not parse");
  });
});
