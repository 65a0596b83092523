import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import { byKey, ignoreCase, ImmutableMap, ImmutableSet, ordinal, structural } from "primkit";
import { describe, expect, test } from "vitest";
import { collidingKeys } from "../hashing/colliding-keys.mjs";

const mapOf = (record, options) => ImmutableMap.from(Object.entries(record), options);
const fail = () => {
  throw new Error("from the callback");
};
const sameHash = (equals) => ({ comparer: { hash: () => 0, equals } });

/** What a module prints in a new process. */
const outputOf = (source) =>
  execFileSync(process.execPath, ["--expose-gc", "--input-type=module"], {
    input: `import { ImmutableMap, ImmutableSet } from "primkit";${source}`,
    encoding: "utf8",
  });

describe("update and addOrUpdate", () => {
  const map = mapOf({ a: 1, none: undefined });
  const show = (...values) => values.map(String).join();

  test("pass the value and the key, and count a stored undefined as present", () => {
    expect(map.update("a", show)).toEqual(mapOf({ a: "1,a", none: undefined }));
    expect(map.addOrUpdate("none", fail, show).get("none")).toBe("undefined,none");
    expect(map.addOrUpdate("b", show, fail).get("b")).toBe("b");
  });

  test("return this when nothing changes", () => {
    expect(map.update("b", fail)).toBe(map);
    expect(map.update("a", (n) => n)).toBe(map);
    expect(map.addOrUpdate("a", fail, (n) => n)).toBe(map);
  });

  test("are not disturbed by a callback that throws, or that makes versions of its own", () => {
    expect(() => map.update("a", fail)).toThrow("from the callback");
    const changed = map.update("a", () => map.delete("a").set("b", 0).set("c", 0).size);
    expect(changed).toEqual(mapOf({ a: 3, none: undefined }));
    expect(map).toEqual(mapOf({ a: 1, none: undefined }));
  });
});

describe("comparers", () => {
  test("the first of equal keys stays, through versions and builders", () => {
    const options = { comparer: ignoreCase };
    const map = mapOf({ Key: 1, KEY: 2 }, options).toBuilder().set("kEY", 3).toImmutable();
    expect([...map.set("key", 4)]).toEqual([["Key", 4]]);
    const set = ImmutableSet.from(["Key", "KEY"], options);
    expect(set.add("key")).toBe(set);
    expect([...set.entries()]).toEqual([["Key", "Key"]]);
  });

  test("from reuses a collection only if the comparer is the same", () => {
    const map = mapOf({ a: 1, A: 2 });
    const set = ImmutableSet.from(map.keys());
    expect(ImmutableMap.from(map)).toBe(map);
    expect(ImmutableSet.from(set)).toBe(set);
    expect(ImmutableMap.from(map, { comparer: ignoreCase }).size).toBe(1);
    expect(ImmutableSet.from(set, { comparer: ignoreCase }).size).toBe(1);
  });

  test("-0 is kept by a comparer that tells it from 0", () => {
    expect([...ImmutableSet.from([-0, 0], sameHash(Object.is))]).toEqual([-0, 0]);
  });

  test.each(["hash", "equals"])("a builder is unchanged if %s throws at any call", (method) => {
    let callsLeft = Infinity;
    const comparer = { hash: (n) => n << 20, equals: (a, b) => a === b };
    const original = comparer[method];
    comparer[method] = (...keys) => (callsLeft-- === 0 ? fail() : original(...keys));
    const builder = ImmutableSet.empty({ comparer }).toBuilder().add(0);
    let throws = 0;
    for (let n = 1; n < 100; n++) {
      for (let allowed = 0; builder.size === n; allowed++) {
        const before = [...builder.values()].sort();
        callsLeft = allowed;
        try {
          builder.add(n);
        } catch {
          throws++;
          expect([...builder].sort()).toEqual(before);
        }
      }
    }
    expect(throws).toBeGreaterThan(0);
    expect([...builder]).toHaveLength(100);
  });

  test("a comparer may take a snapshot of the builder that calls it, but not change it", () => {
    let during = () => {};
    const options = sameHash((a, b) => (during(), a === b));
    const builder = ImmutableSet.empty(options).toBuilder().add(1).add(2);
    let snapshot;
    during = () => (snapshot = builder.toImmutable());
    builder.add(3);
    expect([...snapshot]).toEqual([1, 2]);
    for (during of [() => builder.add(9), () => builder.delete(1), () => builder.clear()])
      expect(() => builder.add(4)).toThrow("a comparer must not change");
    expect([...builder.toImmutable()]).toEqual([1, 2, 3]);
  });

  test("strings built to collide are told apart without a scan", () => {
    const keys = collidingKeys(ordinal.hash, 2000);
    expect(new Set(keys.map(ordinal.hash)).size).toBe(1);
    let reads = 0;
    const comparer = byKey((key) => (reads++, key), ordinal);
    expect(ImmutableSet.from(keys, { comparer }).size).toBe(2000);
    expect(reads / keys.length).toBeLessThan(10);
  });
});

describe("equals", () => {
  test("takes any map or set", () => {
    expect(mapOf({ a: NaN }).equals(new Map([["a", NaN]]))).toBe(true);
    expect(mapOf({ a: 1 }).equals(new Map([["a", 2]]))).toBe(false);
    expect(mapOf({ a: undefined }).equals(new Map([["b", undefined]]))).toBe(false);
    expect(ImmutableSet.from([1, 2]).equals(new Set([2, 1]))).toBe(true);
    expect(ImmutableSet.from([1]).equals(new Set([2, 1]))).toBe(false);
  });

  test("gives the same answer from either side when the comparers differ", () => {
    const [loose, strict] = [mapOf({ a: 1 }, { comparer: ignoreCase }), mapOf({ A: 1 })];
    expect([loose.equals(strict), strict.equals(loose)]).toEqual([false, false]);
    expect(loose.equals(mapOf({ A: 1 }, { comparer: ignoreCase }))).toBe(true);
  });

  test("compares values with sameValue, and only where two versions differ", () => {
    const map = ImmutableMap.from(Array.from({ length: 5000 }, (_, n) => [n, [n]]));
    let calls = 0;
    const sameValue = (a, b) => (calls++, structural.equals(a, b));
    expect(map.equals(map.set(7, [7]))).toBe(false);
    expect(map.equals(map.set(7, [7]), sameValue)).toBe(true);
    expect(calls).toBeLessThan(100);
  });
});

test.each([
  [mapOf({ a: 1 }), (builder) => builder.set("a", 1)],
  [ImmutableSet.from(["a"]), (builder) => builder.add("a")],
])("a builder gives the same snapshot until it changes (%#)", (source, storeAgain) => {
  const builder = storeAgain(source.toBuilder());
  builder.delete("b");
  expect(builder.toImmutable()).toBe(source);
  builder.clear();
  const cleared = builder.toImmutable();
  expect([source.size, cleared.size, [...cleared]]).toEqual([1, 0, []]);
  expect(builder.toImmutable()).toBe(cleared);
});

describe("feeling native", () => {
  const map = mapOf({ a: 1, b: 2 });
  const set = ImmutableSet.from([1, 2]);

  test("all ways to iterate give one order", () => {
    const visited = [];
    map.forEach((value, key, self) => visited.push([key, value, self]));
    expect(visited).toEqual([...map].map((entry) => [...entry, map]));
    expect([...map.keys()].map((key) => map.get(key))).toEqual([...map.values()]);
    expect(Object.fromEntries(new Map(map))).toEqual({ a: 1, b: 2 });
  });

  test("a finished iterator stays finished", () => {
    const iterator = map.entries();
    expect([...iterator]).toHaveLength(2);
    expect(iterator.next()).toStrictEqual({ value: undefined, done: true });
  });

  test("console.log shows the contents", () => {
    expect(inspect(map.delete("b"))).toBe("ImmutableMap(1) { 'a' => 1 }");
    expect(inspect(set.delete(2).toBuilder())).toBe("ImmutableSetBuilder(1) { 1 }");
  });

  test.each([
    [map, mapOf({ b: 2 }).set("a", 1), map.set("b", 3)],
    [set, ImmutableSet.from([2]).add(1), ImmutableSet.from([1, 3])],
  ])("toEqual and deepStrictEqual go by the contents (%#)", (original, same, different) => {
    expect(original).toStrictEqual(same);
    expect(original).not.toEqual(different);
    assert.deepEqual(original, same);
    assert.notDeepEqual(original, different);
  });

  test("set operations go by the set's comparer", () => {
    const tags = ImmutableSet.from(["a", "b"], { comparer: ignoreCase });
    expect([...tags.difference(new Set(["A"]))]).toEqual(["b"]);
    expect(set.union(new Set([3]))).toEqual(new Set([1, 2, 3]));
  });

  test("Map's own methods cannot write to it", () => {
    expect(() => Map.prototype.set.call(map, "c", 3)).toThrow(TypeError);
  });
});

test("the order is the same in every process, even for keys built to collide", () => {
  const keys = [...collidingKeys(ordinal.hash, 50), 1, 2.5, "a", "b", null, true];
  const printed = outputOf(
    `console.log(JSON.stringify([...ImmutableSet.from(${JSON.stringify(keys)})]))`,
  );
  expect(JSON.parse(printed)).toEqual([...ImmutableSet.from(keys.reverse())]);
});

test("what was removed is collected once the old version is dropped, and not before", () => {
  const printed = outputOf(`
    const removals = [
      (map, key) => map.delete(key),
      (map, key) => map.set(key, 0),
      (map, key) => { const builder = map.toBuilder(); builder.delete(key); return builder; },
      (map, key) => map.toBuilder().set(key, 0).toImmutable(),
      (map) => { const builder = map.toBuilder(); builder.clear(); return builder; },
    ];
    const comparers = [undefined, { hash: () => 0, equals: Object.is }];
    const cases = comparers.flatMap((comparer) => removals.flatMap((remove) =>
      [1, 2, 300].map((size) => {
        const old = ImmutableMap.from(Array.from({ length: size }, (_, n) => [n, {}]), { comparer });
        return { old, removed: new WeakRef(old.get(0)), kept: remove(old, 0) };
      }),
    ));
    cases.push(((item) => {
      const old = ImmutableSet.from([item, 1]);
      return { old, removed: new WeakRef(item), kept: old.delete(item) };
    })({}));
    async function countAlive() {
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      return cases.filter(({ removed }) => removed.deref()).length;
    }
    const before = await countAlive();
    for (const each of cases) each.old = undefined;
    console.log([before, await countAlive()].join());
  `);
  expect(printed.trim()).toBe("31,0");
});

test.each([
  ["entries must be iterable", () => ImmutableMap.from({ a: 1 })],
  ["entries must be [key, value] pairs", () => ImmutableMap.from(["ab"])],
  ["items must be iterable", () => ImmutableSet.from(1)],
  ["options.comparer", () => ImmutableSet.empty({ comparer: {} })],
  ["change must", () => mapOf({}).update("a", 1)],
  ["add must", () => mapOf({ a: 1 }).addOrUpdate("a", 1, fail)],
  ["update must", () => mapOf({}).addOrUpdate("a", fail)],
  ["other must", () => mapOf({}).equals(null)],
  ["other must", () => ImmutableSet.empty().equals(null)],
  ["sameValue must", () => mapOf({}).equals(new Map(), structural)],
  ["ImmutableMap.from", () => new ImmutableMap([])],
  ["ImmutableSet.from", () => new ImmutableSet()],
])("a TypeError says: %s", (message, call) => {
  expect(call).toThrow(TypeError);
  expect(call).toThrow(message);
});
