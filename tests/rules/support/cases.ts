// Each case is the body of `export function f(k: string)`, after an optional `setup`. It goes
// through RuleTester, and is then run and type-checked before and after its fix.
import { join } from "node:path";
import { RuleTester } from "@typescript-eslint/rule-tester";
import * as runtime from "primkit";
import { afterAll, describe, expect, it } from "vitest";
import { plugin } from "../../../rules/eslint/plugin";
import { observe } from "./behaviour";
import { expectNothingHidden, spellingsOf } from "./clues";
import { testInComponents } from "./components";
import { applyFix, dedent, fix, languageOptionsFor, lint } from "./lint";
import { FOLDER, typeErrors } from "./types";

Object.assign(RuleTester, { afterAll, describe, it });

/** The whole module for a case, with `body` in place. */
export function programFor({ setup = "", filename = "file.ts", head, whole = false }, body) {
  if (whole) return `${dedent(body)}\n`;
  const signature = head ?? (/\.tsx?$/.test(filename) ? "function f(k: string)" : "function f(k)");
  const indented = dedent(body).replace(/^(?=.)/gm, "  ");
  return `${setup && `${dedent(setup)}\n`}export ${signature} {\n${indented}\n}\n`;
}

function expectedFor(spec) {
  const text = programFor(spec, spec.output);
  const calls = (name) => new RegExp(`(?<!\\w|[^.]\\.)${name}[(<]`).test(text);
  const helpers = Object.keys(runtime).filter(calls).sort();
  return helpers.length === 0 || spec.whole
    ? text
    : `import { ${helpers.join(", ")} } from "primkit";\n\n${text}`;
}

/**
 * Tests of one rule. Each function takes cases by name; a case is `{ code, output, setup, head,
 * whole, filename, options, settings, modules, files, typed, messageId }`, or just the code. A
 * fix with a `messageId` must be the case's only report.
 */
export function casesFor(rule, defaults = {}) {
  const each = (cases, test) => {
    for (const [name, given] of Object.entries(cases)) {
      const spec = {
        filename: "file.ts",
        ...defaults,
        ...(typeof given === "string" ? { code: given } : given),
      };
      const rules = { [`primkit/${rule.name}`]: ["warn", ...(spec.options ? [spec.options] : [])] };
      test(name, spec, programFor(spec, spec.code), { ...spec, rules });
      testInComponents(name, spec, programFor(spec, spec.code), rules);
    }
  };
  // A case that does not say must hold both with the checker and without it.
  const withAndWithoutTypes = (options) =>
    (options.typed === undefined ? [false, true] : [options.typed]).map((typed) => ({
      ...options,
      typed,
    }));
  const isFoundHoweverSpelled = (code, options) => {
    for (const spelling of spellingsOf(code, options.filename))
      expectNothingHidden(spelling, options);
  };
  const keepsTypes = ({ filename, files }, before, after) => {
    const known = typeErrors(before, filename, files);
    expect(known.filter((error) => !error.includes("never read"))).toEqual([]);
    expect(typeErrors(after, filename, files).filter((error) => !known.includes(error))).toEqual(
      [],
    );
  };
  const throughRuleTester = (name, spec, code, outcome) => {
    if (spec.typed) return;
    const test = {
      name,
      code,
      filename: join(FOLDER, spec.filename),
      options: spec.options ? [spec.options] : [],
      settings: { primkit: spec.settings ?? {} },
      ...outcome,
    };
    new RuleTester({ languageOptions: languageOptionsFor(spec) }).run(
      rule.name,
      plugin.rules[rule.name],
      outcome ? { valid: [], invalid: [test] } : { valid: [test], invalid: [] },
    );
  };

  return {
    /** Look-alikes and traps: nothing is reported. */
    ignores(cases) {
      each(cases, (name, spec, code, options) => {
        throughRuleTester(name, spec, code);
        it(`ignores ${name}`, async () => {
          for (const variant of withAndWithoutTypes(options)) {
            expect(lint(code, variant)).toEqual([]);
          }
          expect(await observe(fix(code, { ...options, rules: undefined }), spec.modules)).toEqual(
            await observe(code, spec.modules),
          );
        });
      });
    },

    /** One report that matches `says`, with no fix and no suggestion. */
    reportsOnly(cases) {
      each(cases, (name, spec, code, options) => {
        it(`only reports ${name}`, () => {
          for (const variant of withAndWithoutTypes(options)) {
            const [message, ...others] = lint(code, variant);
            expect(others).toEqual([]);
            expect(message.message).toMatch(spec.says);
            expect([message.fix, message.suggestions]).toEqual([undefined, undefined]);
          }
          isFoundHoweverSpelled(code, options);
        });
      });
    },

    /** Safe fixes: the text is `output`, and behaviour and types are as before. */
    fixes(cases) {
      each(cases, (name, spec, code, options) => {
        const errors = [{ messageId: spec.messageId }];
        if (spec.messageId)
          throughRuleTester(name, spec, code, { errors, output: expectedFor(spec) });
        it(`fixes ${name}`, async () => {
          const output = expectedFor(spec);
          for (const variant of withAndWithoutTypes(options))
            expect(fix(code, variant)).toBe(output);
          const before = await observe(code, spec.modules);
          expect(before.filter((event) => !event.startsWith("threw")).length).toBeGreaterThan(
            spec.whole ? 0 : 1,
          );
          expect(await observe(output, spec.modules)).toEqual(before);
          keepsTypes(spec, code, output);
          isFoundHoweverSpelled(code, options);
        });
      });
    },

    /**
     * Unsafe fixes: only suggested, with a message that matches `says`. With `differs`, running
     * the result shows why; `check(before, after)` gets the two programs' text to run.
     */
    suggests(cases) {
      each(cases, (name, spec, code, options) => {
        it(`only suggests a fix for ${name}`, async () => {
          const output = expectedFor(spec);
          for (const variant of withAndWithoutTypes(options)) {
            const [message, ...others] = lint(code, variant);
            expect(others).toEqual([]);
            expect(message.fix).toBeUndefined();
            expect(message.message).toMatch(spec.says ?? /unsafe/);
            expect(applyFix(code, message.suggestions[0].fix)).toBe(output);
          }
          isFoundHoweverSpelled(code, options);
          if (spec.check) return spec.check(code, output);
          const [before, after] = [
            await observe(code, spec.modules),
            await observe(output, spec.modules),
          ];
          if (spec.differs) expect(after).not.toEqual(before);
          else expect(after).toEqual(before);
        });
      });
    },
  };
}
