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
  ["getOrAdd", 400],
  ["times", 400],
  ["asImmutableArray", 400],
  ["updateAll", 700],
])("importing only %s costs under %i bytes", async (name, limit) => {
  const { contents, text } = bundle(`export { ${name} } from "primkit";`);
  expect(contents.length).toBeLessThan(limit);
  const bundled = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  expect(bundled[name]).toBeTypeOf("function");
});
