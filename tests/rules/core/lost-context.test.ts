// Types that code had from where it stood, and syntax that only TypeScript forbids.
import { describe } from "vitest";
import { keepsTypes, stillFixes } from "../support/programs";

describe("a private name after a get", () => {
  const node = (body) => `const m = new Map<string, Item>();
    export class Item { #ok = true; #list = [1]; go(k: string) { ${body} } }`;
  keepsTypes({
    "is called on": node("if (m.has(k)) m.get(k)!.#list.push(1);"),
    "is tested": node("if (m.has(k) && m.get(k)!.#ok) return 1;"),
  });
});

describe("a walk down a tree", () => {
  const walk = (step) => `class Tree { children = new Map<string, Tree>(); up?: Tree }
    export function f(word: string) {
      let node: Tree | undefined = new Tree();
      for (const letter of word) { if (!node.children.has(letter)) break; ${step} }
      return node;
    }`;
  keepsTypes({
    "annotates the child": walk("const child: Tree = node.children.get(letter)!; node = child;"),
    "casts the child": walk("const child = node.children.get(letter) as Tree; node = child;"),
    "casts a child that it may add": walk(
      "node.children.set(letter, node); if (!node.children.has(word)) node.children.set(word, new Tree()); const child = node.children.get(word) as Tree; node = child;",
    ),
    "has an alias for its union": `type Maybe = Tree | undefined; ${walk("node = node.children.get(letter)!;").replace("node: Tree | undefined", "node: Maybe")}`,
    "goes on from the child": walk("node = node.children.get(letter)!.up ?? new Tree();"),
  });
});

describe("a search under a named condition", () => {
  const search = (test) => `type User = { id: string; name: string };
    export function f(ids: string[], key: keyof User | undefined, other: boolean) {
      const users: User[] = ids.map((id) => ({ id, name: id }));
      const hasKey = key !== undefined;
      const isOn = hasKey && other;
      return ids.filter((id) => ${test}.includes(id));
    }`;
  keepsTypes({
    "of its key": search("hasKey && users.map((u) => u[key])"),
    "of such a condition": search("isOn && users.map((u) => u[key])"),
  });
  stillFixes("has", { "of something else": search("isOn && users.map((u) => u.id)") });
});

describe("added items that take their type from the accumulator", () => {
  const gather = (items) => `function parse<T>(text: string): T[] { return JSON.parse(text); }
    export function f(pages: string[]) {
      let all: ("a" | "b")[] = [];
      for (const page of pages) all = all.concat(${items});
      return all;
    }`;
  keepsTypes({ "by a result": gather("parse(page)"), "by literals": gather('Array.of("a")') });
});
