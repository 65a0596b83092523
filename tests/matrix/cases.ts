// Takes a rule's cases, whatever each expects, and holds its safe fixes to the same behaviour in
// other surroundings: with reactive collections, and with `strict` off.
import { expect, it } from "vitest";
import { INPUTS, observe } from "../rules/support/behaviour";
import { programFor } from "../rules/support/cases";
import { fix } from "../rules/support/lint";
import { LIBRARIES, observeWith, withProxies } from "./libraries";

export { programFor };

const PROXIED = { "proxied.d.ts": "declare function proxied<T>(collection: T): T;" };
/** The rules tell libraries apart only to fix less, so one fix serves for all three. */
const USES_LIBRARY = '\nrequire("vue");\n';

export function casesFor(rule, defaults = {}) {
  const register = (cases) => {
    const specs = Object.entries(cases).map(([name, given]) => {
      const spec = {
        filename: "file.ts",
        ...defaults,
        ...(typeof given === "string" ? { code: given } : given),
      };
      const rules = { [`primkit/${rule.name}`]: ["warn", ...(spec.options ? [spec.options] : [])] };
      return { ...spec, name, rules, typed: true, program: programFor(spec, spec.code) };
    });
    it(`${specs[0].name} and the cases beside it, in the matrix`, async () => {
      for (const spec of specs) {
        await withLibraries(spec);
        await withoutStrict(spec);
      }
    });
  };
  return { ignores: register, reportsOnly: register, fixes: register, suggests: register };
}

async function withLibraries(spec) {
  const wrapped = withProxies(spec.program, spec.filename);
  if (wrapped === spec.program) return;
  const code = wrapped + USES_LIBRARY;
  const output = fix(code, { ...spec, files: { ...spec.files, ...PROXIED } });
  const modules = { ...spec.modules, vue: {} };
  for (const library of output === code ? [] : LIBRARIES) {
    expect
      .soft(
        await observeWith(library, output, modules),
        `${spec.name}, with ${library}:\n${output}`,
      )
      .toEqual(await observeWith(library, code, modules));
  }
}

/** `f` also gets `null` and `undefined`, and another file stores `null` in each exported map. */
async function withoutStrict(spec) {
  const output = fix(spec.program, { ...spec, compilerOptions: { strict: false } });
  if (output === spec.program) return;
  const options = {
    inputs: [...INPUTS, null, undefined, null, "null"],
    prepare(exported) {
      for (const map of Object.values(exported)) if (map instanceof Map) map.set("null", null);
    },
  };
  expect
    .soft(await observe(output, spec.modules, options), `${spec.name}, not strict:\n${output}`)
    .toEqual(await observe(spec.program, spec.modules, options));
}
