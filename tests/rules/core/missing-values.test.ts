// Values that a cast or a built-in's declaration hides, and keys that the old code never read.
import { describe } from "vitest";
import { keepsBehaviour, keepsTypes, stillFixes } from "../support/programs";

const READ =
  'function f(k: string) { if (m.has(k)) { const v = m.get(k)!; return [v]; } } log(f("a"));';
const OPTIONS = "const o: { a?: string } = { a: undefined };";

describe("a value that is missing, whatever its type says", () => {
  keepsBehaviour({
    "in a split that is cast to a pair": `const m = new Map<string, string>(["a"].map((p) => p.split("=") as [string, string])); ${READ}`,
    "among the entries of optional properties": `${OPTIONS} const m = new Map<string, string>(Object.entries(o)); ${READ}`,
    "in a loop over those": `${OPTIONS} const m = new Map<string, string>(); for (const [k, v] of Object.entries(o)) { log(k); m.set(k, v); } ${READ}`,
    "in a callback for those": `${OPTIONS} const m = new Map<string, string>(); Object.entries(o).forEach(([k, v]) => { log(k); m.set(k, v); }); ${READ}`,
    "in a Map that a helper keys": `import { keyBy } from "primkit"; const m: Map<string, string> = keyBy(["a"], (k) => k, (k) => k.match(/b/)?.pop() as string); ${READ}`,
    "among the items that a helper keys": `import { keyBy, uniqueBy } from "primkit"; ${OPTIONS} const m: Map<string, string> = keyBy(uniqueBy([o.a as string]), () => "a"); ${READ}`,
    "in a match that is cast":
      'let a: string[] = []; for (const s of ["b"]) a = a.concat(s.match(/a/g) as string[]); log(a);',
    "in a result that is cast":
      'function find(s: string): string[] | null { return s ? null : []; } let a: string[] = []; for (const s of ["b"]) a = a.concat(find(s) as string[]); log(a);',
  });
});

describe("duplicates that are removed by a helper", () => {
  const firsts = (type, key) =>
    `function f(xs: ${type}[]) { const o: ${type}[] = []; for (const x of xs) if (!o.some((y) => y${key} === x${key})) o.push(x); return o; }`;
  keepsBehaviour({
    "by a property that the only item lacks": `${firsts("{ p?: { id: string } }", ".p!.id")} log(f([{}]));`,
    "by an element that it lacks": `${firsts("string[]", "[0].trim()")} log(f([[]]));`,
    "from a getter that makes new items":
      "class C { get xs() { return [1].map((n) => ({ n })); } f() { return this.xs.filter((x, i) => this.xs.indexOf(x) === i); } } log(new C().f());",
  });
  stillFixes("uniqueBy", {
    "by a property that is always there": `export ${firsts("{ p: { id: string } }", ".p.id")}`,
  });
});

describe("types", () => {
  keepsTypes({
    "a returned get that gives a variable its undefined":
      'const m = new Map([["a", { n: 1 }]]); function f(k: string) { if (!m.has(k)) return null; return m.get(k); } let r = f("a"); r = undefined; log(r);',
    "a read-only result that gives a variable its type":
      "let r = [1].reduce<readonly number[]>((a, n) => [...a, n], []); r = Object.freeze([1]); log(r);",
    "a read-only key beside an index signature":
      "let o: { [k: string]: number; readonly z: number } = { z: 1 }; for (const n of [1]) o = { ...o, [n]: 1, z: 2 }; log(o);",
  });
});
