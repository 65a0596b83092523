// The lint rule that keeps imports running one way. docs/contributing.md has the picture.
import { dirname, join, relative, sep } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const FAMILY = "rules/(?:lookups|sequences|random|immutable)";
const EVIDENCE = "rules/core/evidence";

/** From the top down. Each match of a pattern is a unit, and imports only itself and lower ones. */
const LAYERS = [
  "rules/index",
  "rules/eslint|codemods",
  "rules/catalog",
  `${FAMILY}/(?:no|prefer)-[^/]+`,
  FAMILY,
  "rules/core",
].map((pattern) => new RegExp(`^(?:${pattern})(?=/|$)`));

/** What else a folder may not import, and why. */
const BANS = [
  [FAMILY, `${EVIDENCE}/(?!index$)`, "Rules ask for evidence through core/evidence/index.ts."],
  ["rules/core/(?:matching|importing)", EVIDENCE, "Evidence builds on this folder."],
  [`${EVIDENCE}/escapes`, `${EVIDENCE}/(?!escapes|kinds)`, "Escape analysis needs no types."],
  [
    `${EVIDENCE}/types`,
    `${EVIDENCE}/(?!types|flows|escapes|kinds)`,
    "That builds on type inference.",
  ],
  ["rules/(?!eslint/)", "eslint(?:/|$)", "Only rules/eslint/ knows of ESLint."],
  ["runtime/", "(?!runtime/)", "The runtime has no dependencies."],
  ["rules/|codemods/", "runtime/", "The tools do not depend on the runtime."],
].map(([from, to, reason]) => [new RegExp(`^(?:${from})`), new RegExp(`^(?:${to})`), reason]);

const moduleAt = (path) =>
  relative(ROOT, path)
    .replaceAll(sep, "/")
    .replace(/\.c?[jt]s$/, "")
    .replace(/^rules$/, "rules/index");

function placeOf(module) {
  const depth = LAYERS.findIndex((layer) => layer.test(module));
  const family = new RegExp(`^${FAMILY}`).exec(module)?.[0];
  return { depth, unit: LAYERS[depth]?.exec(module)[0], family };
}

function objectionTo(importer, imported) {
  const [from, to] = [placeOf(importer), placeOf(imported)];
  if (from.family && to.family && from.family !== to.family)
    return "Families do not import each other. Move what they share to core/.";
  if (from.unit && to.unit && from.unit !== to.unit && to.depth <= from.depth)
    return `Imports run down, and ${to.unit} is not below ${from.unit}.`;
  return BANS.find(([folder, banned]) => folder.test(importer) && banned.test(imported))?.[2];
}

export default {
  meta: { type: "problem", schema: [] },
  create(context) {
    const check = (source) => {
      if (typeof source?.value !== "string") return;
      const imported = source.value.startsWith(".")
        ? moduleAt(join(dirname(context.filename), source.value))
        : source.value;
      const message = objectionTo(moduleAt(context.filename), imported);
      if (message) context.report({ node: source, message });
    };
    return {
      "[source]": ({ source }) => check(source),
      TSExternalModuleReference: ({ expression }) => check(expression),
      "CallExpression[callee.name=require]": (call) => check(call.arguments[0]),
    };
  },
};
