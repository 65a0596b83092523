// Programs that use each library as its own users do.
import { describe, expect, test } from "vitest";
import { plugin } from "../../rules/eslint/plugin";
import { observe } from "../rules/support/behaviour";
import { fix, lint } from "../rules/support/lint";
import { LIBRARIES, modules, observeWith, plain, withProxies } from "./libraries";

/** Before Node 26 there is no such method. As the real one does, this reaches past any proxy. */
const NATIVE = `
const { get, has, set } = Map.prototype;
Map.prototype.getOrInsertComputed ??= function (key, make) {
  if (!has.call(this, key)) set.call(this, key, make(key));
  return get.call(this, key);
};`;

const PROGRAMS = {
  "a MobX store": `
    import { observable } from "mobx";
    const store: { byTag: Map<string, string[]> } = observable({ byTag: new Map() });
    export function f(tag: string) {
      if (!store.byTag.has(tag)) store.byTag.set(tag, []);
      store.byTag.get(tag)!.push(tag.trim());
      return store.byTag;
    }`,
  "a MobX store that a function is given": `
    import { makeAutoObservable } from "mobx";
    function file(byTag: Map<string, string[]>, tag: string) {
      if (!byTag.has(tag)) byTag.set(tag, []);
      byTag.get(tag)!.push(tag.trim());
      return byTag;
    }
    const store = makeAutoObservable({ byTag: new Map<string, string[]>() });
    export const f = (tag: string) => file(store.byTag, tag);`,
  "a Vue effect that has subscribes": `
    import { reactive, watchSyncEffect } from "vue";
    export const selected: Set<string> = reactive(new Set<string>());
    watchSyncEffect(() => {
      if (!selected.has("name")) selected.add("name");
    });
    selected.clear();`,
  "a Vue ref whose value is changed later": `
    import { computed, ref } from "vue";
    const jobs: { value: Map<string, { status: string }> } = ref(new Map());
    function job(id: string) {
      if (!jobs.value.has(id)) jobs.value.set(id, { status: "loading" });
      return jobs.value.get(id)!;
    }
    const first = job("a");
    const label = computed(() => jobs.value.get("a")?.status);
    log(label.value);
    first.status = "done";
    log(label.value);`,
  "a private field of an object that Vue wraps": `
    import { reactive, watchSyncEffect } from "vue";
    class Picker {
      private picked = new Set<string>();
      pick(name: string) { if (!this.picked.has(name)) this.picked.add(name); }
      reset() { this.picked.clear(); }
    }
    export const picker = reactive(new Picker());
    watchSyncEffect(() => picker.pick("name"));
    picker.reset();`,
  "a Vue ref that JavaScript takes for a number": `
    import { ref } from "vue";
    const quantity = ref(1);
    quantity.value = null;
    export const totals = new Map();
    totals.set("a", (totals.get("a") ?? 0) + quantity.value);`,
  "a copy of a Vue array, which does not see through its items": `
    import { reactive } from "vue";
    const has = (items: object[], item: object) => [...items].includes(item);
    const first = {};
    log(has(reactive([first]), first));`,
  "an immer draft": `
    import { produce } from "immer";
    interface State { byTag: Map<string, string[]> }
    export const base: State = { byTag: new Map([["a", ["x"]]]) };
    export const next = produce(base, (draft: State) => {
      if (!draft.byTag.has("a")) draft.byTag.set("a", []);
      draft.byTag.get("a")!.push("y");
    });`,
  "a Set that immer has frozen": `
    import { produce } from "immer";
    const tags = new Set(["a"]);
    produce({ tags, count: 0 }, (draft) => { draft.count++; });
    if (!tags.has("a")) tags.add("a");`,
};

describe("in the matrix", () => {
  new Function(NATIVE)();

  test.each(Object.entries(PROGRAMS))("%s does as it did", async (name, code) => {
    const filename = name.includes("JavaScript") ? "file.js" : "file.ts";
    const run = (text) => observe(text, modules, { view: plain });
    for (const typed of [false, true]) {
      for (const native of [false, true]) {
        const output = fix(code, {
          filename,
          typed,
          rules: plugin.configs.all.rules,
          settings: { native },
        });
        expect(await run(output), output).toEqual(await run(code));
      }
    }
  });

  test("a collection that is plainly reactive draws no advice that would break it", () => {
    expect(lint(PROGRAMS["a MobX store"])).toEqual([]);
  });

  test.each(LIBRARIES)("a fix that is wrong for %s is noticed", async (library) => {
    const code = `export const m = new Map([["a", []]]);
      export function f(k) { if (!m.has(k)) m.set(k, []); m.get(k).push(k.trim()); }`;
    const output = fix(code, { filename: "file.js", settings: { native: library === "immer" } });
    const run = (text) => observeWith(library, withProxies(text, "file.js"));
    expect(await run(output)).not.toEqual(await run(code));
  });
});
