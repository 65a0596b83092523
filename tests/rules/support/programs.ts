// Fixes a program with every rule, with a checker and without, and checks what comes of it.
import { expect, test } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { load, observe } from "./behaviour";
import { folderWith } from "./folders";
import { fix } from "./lint";
import { typeErrors } from "./types";

export const { rules } = plugin.configs.all;
export const settings = { from: "primkit" };
const NOT_STRICT = folderWith({ "tsconfig.json": { compilerOptions: { strict: false } } });

/** A classic script gets no import, and so few fixes: a case that was one could not fail. */
const asModule = (code) => (/\b(?:exports|require)\b/.test(code) ? code : `${code}\nexport {};`);

/** With a checker and without. A case is a program, or `{ code, filename, files, strict }`. */
function each(cases, check) {
  test.each(Object.entries(cases))("%s", async (_, given) => {
    const { strict = true, ...spec } = typeof given === "string" ? { code: given } : given;
    spec.code = asModule(spec.code);
    const hosts = [
      { typed: true, compilerOptions: { strict } },
      { typed: false, ...(!strict && { folder: NOT_STRICT }) },
    ];
    for (const host of hosts)
      await check(fix(spec.code, { rules, settings, ...spec, ...host }), spec);
  });
}

export const keepsBehaviour = (cases) =>
  each(cases, async (output, { code, files = {} }) => {
    const modules = Object.fromEntries(
      Object.entries(files).map(([name, text]) => [`./${name.replace(/\.ts$/, "")}`, load(text)]),
    );
    expect(await observe(output, modules), output).toEqual(await observe(code, modules));
  });
export const stillFixes = (helper, cases) =>
  each(cases, (output) => expect(output).toContain(`${helper}(`));
export const leavesAlone = (cases) => each(cases, (output, { code }) => expect(output).toBe(code));

export const keepsTypes = (cases) =>
  each(cases, (output, { code }) => {
    expect(typeErrors(output, "file.ts"), output).toEqual(typeErrors(code, "file.ts"));
  });

export const js = (code) => ({ code, filename: "file.js" });
export const loose = (code) => ({ code, strict: false });
