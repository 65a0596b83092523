// What bundles and other large files hold.
import { expect, test } from "vitest";
import { lint } from "../support/lint";
import { rules, settings } from "../support/programs";

const lines = (count, lineFor) => Array.from({ length: count }, (_, i) => lineFor(i)).join("\n");

const messagesOn = (code) => lint(code, { filename: "file.js", rules, settings });

const withSteps = (count) => `const cache = new Map(), seen = new Set();
export function size(node) {
  if (!cache.has(node)) cache.set(node, node.step());
  return cache.get(node);
}
export function visit(key, log) {
  if (!seen.has(key)) { seen.add(key); log(key); }
}
export const kinds = [${lines(count, () => "{ step() { return this.next.step(); } },")}];
export const last = { step() { return measure(this); } };
const measure = (node) => size(node);`;

test("a site whose values are too tangled to follow is passed over, and the next is not", () => {
  const fixesOn = (code) => messagesOn(code).map(({ line, fix }) => [line, fix !== undefined]);
  expect(fixesOn(withSteps(3))).toEqual([
    [3, false],
    [7, true],
  ]);
  expect(fixesOn(withSteps(2000))).toEqual([[7, true]]);
});

test("objects that hold each other are not followed by every way between them", () => {
  const code = `let node = {};
    ${lines(30, (i) => `export const to${i} = () => { node = node.child${i}; };`)}
    export function count(word) { node[word] = (node[word] || 0) + 1; }
    export function countAll(text) {
      const counts = {};
      for (const word of text.split(" ")) counts[word] = (counts[word] || 0) + 1;
      return counts;
    }`;
  expect(messagesOn(code).map(({ line }) => line)).toEqual([35]);
});

test("a function that is declared twice may be either", () => {
  const code = `export function f(keys) {
      function make() { return 1; }
      function make() { return sum(keys); }
      const cache = new Map();
      function sum(key) {
        if (!cache.has(key)) cache.set(key, make());
        return cache.get(key);
      }
      return sum;
    }`;
  expect(messagesOn(code)).toMatchObject([{ message: expect.stringContaining("recurses") }]);
});

test("a map with a thousand sites keeps a fix for each", () => {
  const site = (i) => `export function add${i}(key) {
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(${i});
  }`;
  const messages = messagesOn(`const groups = new Map();\n${lines(1000, site)}`);
  expect(messages.filter(({ fix }) => fix)).toHaveLength(1000);
});
