// A look at another file of the project, for a host that has no checker to find it.
import { dirname, resolve } from "node:path";
import { readText } from "./disk";

const ENDINGS = ["ts", "tsx", "mts", "cts", "js", "jsx", "mjs", "cjs"];

/** The text of the module that a relative specifier names, if it can be read. */
export function importedText(specifier: string, importer: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;
  const stem = resolve(dirname(importer), specifier).replace(/\.[cm]?[jt]sx?$/, "");
  for (const path of [stem, `${stem}/index`]) {
    for (const ending of ENDINGS) {
      const text = readText(`${path}.${ending}`);
      if (text !== undefined) return text;
    }
  }
  return undefined;
}
