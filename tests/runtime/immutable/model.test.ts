// Random runs of edits on many versions and builders at once, each held to a built-in Map.
import fc from "fast-check";
import assert from "node:assert/strict";
import { ImmutableMap, ImmutableSet, ordinal, structural } from "primkit";
import { describe, test } from "vitest";
import { collidingKeys } from "../hashing/colliding-keys.mjs";

const range = (length) => Array.from({ length }, (_, i) => i);
const ODD_KEYS = [
  ...[NaN, 0, -0, 0.5, Infinity, 2 ** 32, undefined, null, true, false, 0n, 2n ** 70n],
  ...["", "0", "__proto__", "constructor", Symbol("a"), Symbol("a"), Symbol.for("a")],
  ...[{}, {}, [], () => {}, ...range(150)],
];
const sameKey = (a, b) => [a].includes(b);
const hashedBy = (hash) => ({ hash, equals: sameKey });
const position = (key) => ODD_KEYS.findIndex((other) => sameKey(key, other));

const SETTINGS = [
  ["Map's equality", undefined, ODD_KEYS],
  ["one hash for all keys", hashedBy(() => 7), ODD_KEYS.slice(0, 40)],
  ["hashes that differ only in their top bits", hashedBy((key) => position(key) << 27), ODD_KEYS],
  ["hashes that are not 32-bit integers", hashedBy((key) => position(key) * 1e9 + 0.5), ODD_KEYS],
  ["strings built to collide", ordinal, [...collidingKeys(ordinal.hash, 100), "a", "b"]],
];

/** Sets go through the same runs as maps, as maps from each item to itself. */
const KINDS = {
  ImmutableMap: {
    from: (model, comparer) => ImmutableMap.from(model, { comparer }),
    valueFor: (_, value) => value,
    store: (target, key, value) => target.set(key, value),
    read: (target, key) => target.get(key),
  },
  ImmutableSet: {
    from: (model, comparer) => ImmutableSet.from(model.keys(), { comparer }),
    valueFor: (key) => (key === 0 ? 0 : key),
    store: (target, key) => target.add(key),
    read: (target, key) => (target.has(key) ? (key === 0 ? 0 : key) : undefined),
  },
};

const EDITS = ["store", "store", "store", "store", "delete", "delete", "delete"];
const step = fc.record({
  action: fc.constantFrom(...EDITS, ...EDITS, ...EDITS, "convert", "convert", "iterate"),
  // Mostly the newest subject, so that long chains of edits build up.
  age: fc.oneof({ arbitrary: fc.constant(0), weight: 4 }, { arbitrary: fc.nat(), weight: 1 }),
  key: fc.nat(),
  value: fc.constantFrom(1, 2, undefined, NaN, 0, -0),
});

function assertEntries(entries, model) {
  const seen = [...entries];
  assert.equal(seen.length, model.size);
  assert.equal(new Map(seen).size, model.size);
  for (const [key, value] of seen) {
    assert.ok(model.has(key) && !Object.is(key, -0));
    assert.equal(value, model.get(key));
  }
}

function run(kind, comparer, keys, initialSize, steps) {
  const initial = new Map(keys.slice(0, initialSize).map((key) => [key, kind.valueFor(key, 1)]));
  const subjects = [{ real: kind.from(initial, comparer), model: initial }];
  const openIterators = [];

  for (const { action, age, ...step } of steps) {
    const { real, model } = subjects.at(-1 - (age % subjects.length));
    const isBuilder = "toImmutable" in real;
    const key = keys[step.key % keys.length];
    const value = kind.valueFor(key, step.value);

    if (action === "convert") {
      const converted = isBuilder ? real.toImmutable() : real.toBuilder();
      subjects.push({ real: converted, model: new Map(model) });
    } else if (action === "iterate") {
      const iterator = real.entries();
      const first = model.size > 0 ? [iterator.next().value] : [];
      openIterators.push({ first, iterator, model: new Map(model) });
    } else {
      const isStore = action === "store";
      const changes = isStore
        ? !model.has(key) || !Object.is(model.get(key), value)
        : model.has(key);
      const result = isStore ? kind.store(real, key, value) : real.delete(key);
      const edited = isBuilder ? model : new Map(model);
      if (isStore) edited.set(key, value);
      else edited.delete(key);
      if (isBuilder) assert.equal(result, isStore ? real : changes);
      else assert.equal(result !== real, changes);
      if (!isBuilder && changes) subjects.push({ real: result, model: edited });
    }
  }

  for (const { first, iterator, model } of openIterators)
    assertEntries([...first, ...iterator], model);
  for (const { real, model } of subjects) {
    assert.equal(real.size, model.size);
    assertEntries(real.entries(), model);
  }
  for (const { real, model } of subjects.slice(-5)) {
    for (const key of keys) {
      assert.equal(real.has(key), model.has(key));
      assert.equal(kind.read(real, key), model.get(key));
    }
    // Equality goes by shape, so this also shows that edits leave no trace.
    const rebuilt = kind.from(new Map([...model].reverse()), comparer);
    assert.ok(rebuilt.equals(real.toImmutable?.() ?? real));
    for (const other of subjects.slice(-5)) {
      const isSame = (key) =>
        other.model.has(key) && Object.is(other.model.get(key), model.get(key));
      const expected = model.size === other.model.size && [...model.keys()].every(isSame);
      assert.equal(rebuilt.equals(other.real.toImmutable?.() ?? other.real), expected);
    }
  }
}

describe.each(Object.keys(KINDS))("%s and its builders", (name) => {
  test.each(SETTINGS)("agree with the built-in under %s", (_, comparer, keys) => {
    const steps = fc.array(step, { minLength: 1, maxLength: 600, size: "max" });
    const property = fc.property(fc.nat(keys.length), steps, (initialSize, steps) =>
      run(KINDS[name], comparer, keys, initialSize, steps),
    );
    fc.assert(property, { seed: 4, numRuns: 25 });
  });
});

test("a large map drains to the same shape that it grew through", () => {
  const entries = range(20_000).map((n) => [[n % 200, Math.floor(n / 200)], n]);
  const options = { comparer: structural };
  let map = ImmutableMap.from(entries, options);
  for (const size of [5000, 300, 2, 1, 0]) {
    while (entries.length > size) map = map.delete([...entries.pop()[0]]);
    assert.deepEqual(map, ImmutableMap.from(entries, options));
    assert.deepEqual(
      [...map.values()].sort((a, b) => a - b),
      range(size),
    );
  }
});
