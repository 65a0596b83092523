// What a loop's names and source told the compiler, and a helper's call must not lose.
import { describe } from "vitest";
import { keepsBehaviour, keepsTypes, stillFixes } from "../support/programs";

const keyed = (declaration, values = "{ id: string }", source = "ids", before = "") =>
  `${before} export function f(ids: string[], others: string[]) {
    const m = new Map<unknown, ${values}>();
    for (const id of ${source}) { ${declaration}; m.set(id, v); }
    return m;
  }`;

describe("a value that the body names", () => {
  const extra = keyed("const v = { id, isNew: true }");
  keepsTypes({
    "with a property too many": extra,
    "of a narrower type": keyed("const v: { id: string; n: number } = { id, n: 0 }"),
    "with a callback": keyed("const v: { on(e: string): void } = { on(e) {} }", "object"),
  });
  stillFixes("keyBy", {
    "with no type": extra,
    "with the Map's type": keyed("const v: { id: string } = { id }"),
  });
});

describe("the source of a helper", () => {
  const byHand = `class Words { [Symbol.iterator]() { return { next: () =>
    Date.now() ? { done: false as const, value: "a" } : { done: true as const, value: undefined } }; } }`;
  keepsTypes({
    "is one of two arrays": keyed("const v = id", "unknown", "Date.now() ? ids : [1]"),
    "is iterated by hand": keyed("const v = id.length", "number", "new Words()", byHand),
  });
  stillFixes("keyBy", {
    "is one of two alike": keyed("const v = id", "string", "Date.now() ? ids : others"),
    "may be empty": keyed("const v = id", "string", "ids ?? []"),
  });
  keepsBehaviour({
    "has items that see what is read": `const seen = (item: { id: string; n: number }) =>
      new Proxy(item, { get: (target, name) => (log(name), Reflect.get(target, name)) });
      export function f(items: { id: string; n: number }[]) {
        const m = new Map<string, number>();
        for (const { id, n } of items) m.set(id, id.length);
        return m;
      }
      log(f([seen({ id: "a", n: 1 })]));`,
  });
});
