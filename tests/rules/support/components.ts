// Runs a rule's case inside a Vue and a Svelte component, under ESLint with their parsers.
import { expect, it } from "vitest";
import { compile, fixUnder, withUnsafeFixes } from "./hosts";

const COMPONENTS = {
  "file.vue": (script, language) =>
    `<script setup lang="${language}">\n${script}</script>\n\n<template>\n  <p>{{ f("a") }}</p>\n</template>\n`,
  "file.svelte": (script, language) =>
    `<script${language === "ts" ? ' lang="ts"' : ""}>\n${script}</script>\n\n<p>{f("a")}</p>\n`,
};

/** A component's own script exports nothing. */
const withoutExports = (code) =>
  code
    .replace(/^export default /gm, "const exported = ")
    .replace(/^export \{[^}]*\};?$/gm, "")
    .replace(/^export /gm, "");

function compiles(filename, code) {
  try {
    compile(filename, code);
    return true;
  } catch {
    return false;
  }
}

/** Every fix is made, the unsafe ones too, and the real compiler must accept what comes of it. */
export function testInComponents(name, spec, code, rules) {
  const language = /\.[cm]?([jt]sx?)$/.exec(spec.filename)[1];
  for (const [filename, wrap] of Object.entries(COMPONENTS)) {
    // Svelte has no JSX.
    if (language.endsWith("x") && filename.endsWith(".svelte")) continue;
    it(`in a component, ${filename}: ${name}`, () => {
      const component = wrap(withoutExports(code), language);
      const { output, fixed } = fixUnder(filename, component, {
        rules: withUnsafeFixes(rules),
        settings: spec.settings,
      });
      // The template can reach what is declared outside `f`, so less is known of that.
      const standsAlone = !spec.setup && !spec.whole && !spec.typed;
      if (standsAlone && spec.output !== undefined) expect(fixed).toBe(true);
      if (!fixed) return;
      expect(output.slice(output.indexOf("</script>"))).toBe(
        component.slice(component.indexOf("</script>")),
      );
      // Svelte cannot compile all of TypeScript, such as an enum.
      if (!compiles(filename, output) && compiles(filename, component)) compile(filename, output);
    });
  }
}
