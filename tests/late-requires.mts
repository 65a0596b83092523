import type { Plugin } from "vitest/config";

/** Node cannot `require` the source, so under test what rules/ loads late is imported at once. */
export const lateRequires: Plugin = {
  name: "late-requires",
  transform(code, path) {
    if (!/\/rules\/(?:catalog|eslint\/rule)\.ts$/.test(path)) return undefined;
    const imports: string[] = [];
    const rest = code.replace(/\brequire\(("\.[^"]*")\)/g, (_, specifier) => {
      const name = `late${imports.length}`;
      imports.push(`import * as ${name} from ${specifier};`);
      return name;
    });
    return { code: imports.join("") + rest, map: null };
  },
};
