import { readdirSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** The minified bundle of a module that imports from the built package. */
function bundle(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return outputFiles[0];
}

test.each([
  ["getOrDefault", 100],
  ["getOrAdd", 400],
  ["times", 400],
  ["asImmutableArray", 400],
  ["updateAll", 700],
  ["groupBy", 800],
  ["randomUuid", 1500],
  ["range", 8000],
  ["HashMap", 12_000],
])("importing only %s costs under %i bytes", async (name, limit) => {
  const { contents, text } = bundle(`export { ${name} } from "primkit";`);
  expect(contents.length).toBeLessThan(limit);
  const bundled = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  expect(bundled[name]).toBeTypeOf("function");
});

test.each(["esm", "cjs"])("Node has one file to load for %s", (format) => {
  const files = readdirSync(new URL(`../../runtime/dist/${format}`, import.meta.url), {
    recursive: true,
  });
  expect(files.filter((file) => file.endsWith(".js"))).toEqual(["index.js"]);
});
