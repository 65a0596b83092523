// What docs/runtime/other-libraries.md says, tried on the libraries themselves.
import { execFileSync, spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";
import * as primkit from "primkit";
import { describe, expect, test } from "vitest";
import { installFixture } from "../../../scripts/install-fixture.mjs";

const { BufferList, HashMap, HashSet, ignoreCase, ImmutableMap, ImmutableSet, Random } = primkit;
const { range, sliceLookup, structural, toFrozenMap, toFrozenSet, utf8Lookup } = primkit;

const cwd = import.meta.dirname;
installFixture(cwd);
const require = createRequire(import.meta.url);

const alternate = { ...primkit.ordinal, create: String };

/** Everything that has private state, apart from HashMap and HashSet. */
const OPAQUE = Object.entries({
  ImmutableMap: ImmutableMap.empty(),
  ImmutableSet: ImmutableSet.empty(),
  "a map's builder": ImmutableMap.empty().toBuilder(),
  "a set's builder": ImmutableSet.empty().toBuilder(),
  FrozenMap: toFrozenMap(),
  FrozenSet: toFrozenSet(),
  Range: range(3),
  "a Range of bigints": range(3n),
  Random: new Random(1),
  BufferList: BufferList.wrap([]),
  ImmutableArrayBuilder: new primkit.ImmutableArrayBuilder(),
  "an entry": new HashMap().entry("a"),
  "an iterator": new HashMap().keys(),
  "a text view": sliceLookup(new HashMap()),
  "a frozen slice view": sliceLookup(toFrozenSet(["a"])),
  "a frozen byte view": utf8Lookup(toFrozenSet(["a"])),
  "an alternate view": primkit.alternateLookup(new HashMap(), alternate),
});

describe("Vue", () => {
  const { computed, reactive, readonly, ref, shallowReactive, toRaw } = require("vue");

  test.each(OPAQUE)("leaves %s as it is", (_, value) => {
    expect(ref(value).value === value && reactive({ value }).value === value).toBe(true);
  });

  test("sees a new version of an immutable collection", () => {
    const [map, set] = [ref(ImmutableMap.empty()), ref(ImmutableSet.empty())];
    const seen = computed(() => [map.value.get("a"), set.value.has("a")]);
    expect(seen.value).toEqual([undefined, false]);
    map.value = map.value.set("a", 1);
    set.value = set.value.add("a");
    expect(seen.value).toEqual([1, true]);
  });

  describe.each([reactive, shallowReactive])("$name", (wrap) => {
    test.each([
      (map) => map.set("B", 2),
      (map) => map.getOrAdd("b", (key, arg) => key + arg, "!"),
      (map) => map.getOrInsert("A", 2) + map.getOrInsertComputed("b", String),
      (map) => [map.tryAdd("A", 2), map.tryAdd("b", 2)],
      (map) => ["A", "b"].map((key) => map.addOrUpdate(key, String, (n) => n + 1)),
      (map) => [map.entry("A").value, map.entry("b").set(2), map.entry("A").remove()],
      (map) => [sliceLookup(map).getOrAdd("ab", 1, 2, String), sliceLookup(map).delete("A")],
      (map) => primkit.increment(map, "A"),
    ])("tracks a HashMap through %s", (change) => {
      const create = () => new HashMap([["a", 1]], { comparer: ignoreCase });
      const [plain, proxy] = [create(), wrap(create())];
      const views = [computed(() => [...proxy]), computed(() => [...readonly(proxy).clone()])];
      for (const view of views) expect(view.value).toEqual([["a", 1]]);
      expect(change(proxy)).toEqual(change(plain));
      for (const view of views) expect(view.value).toEqual([...plain]);
    });

    test.each([
      (set) => [set.tryAdd([1]), set.tryAdd([2])],
      (set) => [set.getOrAdd([1]), set.getOrAdd([2], (_, arg) => arg, [2])],
    ])("tracks a HashSet through %s", (change) => {
      const create = () => new HashSet([[1]], { comparer: structural });
      const [plain, proxy] = [create(), wrap(create())];
      const other = new Set([[2], [3]]);
      const read = (set) => [
        set.tryGet([2]),
        set.isDisjointFrom(other),
        [...set.intersection(other)],
      ];
      const seen = computed(() => read(proxy));
      expect(seen.value).toEqual(read(plain));
      expect(change(proxy)).toEqual(change(plain));
      expect(seen.value).toEqual([[2], false, [[2]]]);
    });

    test("finds a reactive item in a HashSet", () => {
      const item = reactive({});
      expect(toRaw(wrap(new HashSet()).getOrAdd(item))).toBe(toRaw(item));
    });
  });

  test("tracks get by the very key, and size by any", () => {
    const map = reactive(new HashMap([], { comparer: ignoreCase }));
    const reads = [() => map.get("a"), () => map.get("A"), () => map.size && map.get("A")];
    const views = reads.map((read) => computed(read));
    expect(views.map((view) => view.value)).toEqual([undefined, undefined, 0]);
    map.set("a", 1).set("a", 2);
    expect(views.map((view) => view.value)).toEqual([2, undefined, 2]);
  });
});

describe("MobX", () => {
  const mobx = require("mobx");
  const { autorun, isObservableSet, observable, runInAction } = mobx;

  test.each(OPAQUE)("leaves %s as it is in a reference", (_, value) => {
    expect(observable({ value }, { value: mobx.observableRef }).value === value).toBe(true);
  });

  test("sees a new version in a reference", () => {
    const store = observable({ map: ImmutableMap.empty() }, { map: mobx.observableRef });
    const sizes = [];
    const stop = autorun(() => sizes.push(store.map.size));
    runInAction(() => (store.map = store.map.set("a", 1)));
    stop();
    expect(sizes).toEqual([0, 1]);
  });

  test("otherwise refuses a map, copies a set, and leaves the rest", () => {
    for (const map of [new HashMap(), ImmutableMap.empty(), toFrozenMap()])
      expect(() => observable({ map })).toThrow("Cannot initialize from classes");
    for (const set of [new HashSet(), ImmutableSet.empty(), toFrozenSet()])
      expect(isObservableSet(observable({ set }).set)).toBe(true);
    for (const value of [range(3), new Random(1), BufferList.wrap([])])
      expect(observable({ value }).value).toBe(value);
  });
});

describe("immer", () => {
  const { enableMapSet, produce } = require("immer");
  enableMapSet();

  test.each(OPAQUE)("does not draft %s", (_, value) => {
    let isSame;
    produce({ value }, (draft) => void (isSame = draft.value === value));
    expect(isSame).toBe(true);
  });

  test("takes a new version or a clone, and lets a direct change through to the old state", () => {
    const before = { counts: ImmutableMap.empty(), cloned: new HashMap(), shared: new HashMap() };
    const after = produce(before, (draft) => {
      draft.counts = draft.counts.set("a", 1);
      draft.cloned = draft.cloned.clone().set("a", 1);
      draft.shared.set("a", 1);
    });
    const sizesIn = (state) => Object.values(state).map(({ size }) => size);
    expect([sizesIn(before), sizesIn(after)]).toEqual([
      [0, 0, 1],
      [1, 1, 1],
    ]);
  });
});

test("Svelte's $state sees an assignment, and no change within", () => {
  const source = `
    import { flushSync } from "svelte";
    import { HashMap, ImmutableMap, Random, range } from "primkit";
    const state = $state({ counts: ImmutableMap.empty(), table: new HashMap(), steps: range(3), random: new Random(42) });
    const seen = [];
    $effect.root(() => { $effect(() => { seen.push([state.counts.size, state.table.size]); }); });
    flushSync();
    flushSync(() => (state.counts = state.counts.set("a", 1)));
    flushSync(() => state.table.set("a", 1));
    flushSync(() => (state.table = state.table.clone().set("b", 2)));
    console.log(JSON.stringify([seen, [...state.steps], state.random.int(100)]));`;
  const { code } = require("svelte/compiler").compileModule(source, { generate: "client" }).js;
  const flags = ["--conditions=browser", "--input-type=module", "--eval", code];
  const [seen, steps, drawn] = JSON.parse(execFileSync(process.execPath, flags, { cwd }));
  expect([seen.join(" "), steps, drawn]).toEqual(["0,0 1,0 1,2", [0, 1, 2], 65]);
});

test("Jest fails on a difference, and shows it", () => {
  const config = { rootDir: cwd, testRegex: "diffs\\.cjs$", transform: {} };
  const flags = ["--config", JSON.stringify(config), "--json", "--runInBand", "--no-watchman"];
  const { stdout } = spawnSync(process.execPath, [require.resolve("jest/bin/jest"), ...flags], {
    cwd,
  });
  const [{ assertionResults }] = JSON.parse(stdout).testResults;
  expect(assertionResults).toHaveLength(39);
  for (const { title, failureMessages } of assertionResults)
    expect
      .soft(stripVTControlCharacters(failureMessages.join()), title)
      .toMatch(/^- .*222[^]*^\+ .*111/m);
});
