import assert from "node:assert/strict";
import fc from "fast-check";
import { HashMap, HashSet } from "primkit";
import { describe, test } from "vitest";
import { anyKey, MAP_LIKE_COMPARERS } from "./arbitraries.js";

const normal = (key) => (key === 0 ? 0 : key);

/** What HashMap adds to Map, written plainly. */
class ModelMap extends Map {
  getOrAdd(key, make, arg) {
    if (this.has(key)) return this.get(key);
    return this.#store(key, make(normal(key), arg));
  }
  getOrInsert(key, value) {
    return this.getOrAdd(key, () => value);
  }
  getOrInsertComputed(key, make) {
    return this.getOrAdd(key, () => make(normal(key)));
  }
  tryAdd(key, value) {
    return !this.has(key) && this.set(key, value) === this;
  }
  addOrUpdate(key, add, update) {
    return this.#store(key, this.has(key) ? update(this.get(key), normal(key)) : add(normal(key)));
  }
  entry(key) {
    return Object.defineProperties(
      { set: (value) => void this.set(key, value), remove: () => this.delete(key) },
      { exists: { get: () => this.has(key) }, value: { get: () => this.get(key) } },
    );
  }
  #store(key, value) {
    this.set(key, value);
    return value;
  }
}

class ModelSet extends Set {
  tryAdd(item) {
    return !this.has(item) && this.add(item) === this;
  }
  tryGet(item) {
    return this.has(item) ? normal(item) : undefined;
  }
  getOrAdd(item, make) {
    if (!this.has(item)) this.add(make ? make(normal(item)) : item);
    return normal(item);
  }
}

// A step acts on a session and gives what it saw. `meddle` is user code: it runs further steps on
// the same collection, and may then throw.
const SHARED_STEPS = {
  has: ({ subject }, { key }) => subject.has(key),
  delete: ({ subject }, { key }) => subject.delete(key),
  deleteMany: ({ subject }, { count }) =>
    [...subject.keys()].slice(count % 5, count).map((key) => subject.delete(key)),
  clear: ({ subject }, { count }) => count < 8 && subject.clear(),
  openIterator: ({ subject, iterators }, { count }) =>
    iterators.push(subject[["keys", "values", "entries"][count % 3]]()),
  advanceIterators: ({ iterators }) => iterators.map((iterator) => iterator.next()),
  forEach({ subject }, { count }, meddle) {
    let visits = 0;
    const seen = [];
    subject.forEach((value, key, owner) => {
      seen.push(value, key, owner === subject);
      if (visits++ === count % 8) meddle();
    });
    return seen;
  },
};

const MAP_STEPS = {
  ...SHARED_STEPS,
  get: ({ subject }, { key }) => subject.get(key),
  set: ({ subject }, { key, value }) => subject.set(key, value) === subject,
  setMany: ({ subject }, { count }) =>
    Array.from({ length: count }, (_, key) => subject.set(key, count).size),
  tryAdd: ({ subject }, { key, value }) => subject.tryAdd(key, value),
  getOrAdd: ({ subject }, { key, value }, meddle) => subject.getOrAdd(key, meddle, value),
  getOrInsert: ({ subject }, { key, value }) => subject.getOrInsert(key, value),
  getOrInsertComputed: ({ subject }, { key }, meddle) => subject.getOrInsertComputed(key, meddle),
  addOrUpdate: ({ subject }, { key }, meddle) => subject.addOrUpdate(key, meddle, meddle),
  openEntry: ({ subject, entries }, { key }) => entries.unshift(subject.entry(key)),
  readEntries: ({ entries }) => entries.map((entry) => [entry.exists, entry.value]),
  setEntry: ({ entries }, { count, value }) => entries[count % 3]?.set(value),
  removeEntry: ({ entries }, { count }) => entries[count % 3]?.remove(),
};

const SET_STEPS = {
  ...SHARED_STEPS,
  add: ({ subject }, { key }) => subject.add(key) === subject,
  addMany: ({ subject }, { count }) =>
    Array.from({ length: count }, (_, key) => subject.add(key).size),
  tryAdd: ({ subject }, { key }) => subject.tryAdd(key),
  tryGet: ({ subject }, { key }) => subject.tryGet(key),
  intern: ({ subject }, { key }) => subject.getOrAdd(key),
  getOrAdd: ({ subject }, { key }, meddle) => subject.getOrAdd(key, (item) => (meddle(item), item)),
};

const THROWN = new Error("thrown by a callback");

function stepsOf(kinds) {
  const fields = {
    kind: fc.constantFrom(...Object.keys(kinds)),
    key: anyKey,
    value: fc.option(fc.nat(9), { nil: undefined }),
    count: fc.nat(70),
    throws: fc.nat(4).map((roll) => roll === 0),
  };
  const nested = fc.array(fc.record({ ...fields, sameKey: fc.boolean() }), { maxLength: 4 });
  return fc.array(fc.record({ ...fields, nested }), { maxLength: 300, size: "max" });
}

/** Runs a step, and gives everything that it and its callbacks saw. */
function observe(kinds, session, step) {
  const seen = [];
  function meddle(...args) {
    seen.push(args);
    for (const inner of step.nested ?? [])
      seen.push(observe(kinds, session, inner.sameKey ? { ...inner, key: step.key } : inner));
    if (step.throws) throw THROWN;
    return step.value;
  }
  try {
    seen.push(kinds[step.kind](session, step, meddle));
  } catch (error) {
    if (error !== THROWN) throw error;
    seen.push("threw");
  }
  return [seen, session.subject.size, [...session.subject]];
}

describe.each([
  ["HashMap", HashMap, ModelMap, MAP_STEPS],
  ["HashSet", HashSet, ModelSet, SET_STEPS],
])("%s acts as the built-in does", (_, Actual, Model, kinds) => {
  test.each(Object.entries(MAP_LIKE_COMPARERS))("with %s", (_, comparer) => {
    const property = fc.property(stepsOf(kinds), (steps) => {
      const actual = { subject: new Actual([], { comparer }), iterators: [], entries: [] };
      const model = { subject: new Model(), iterators: [], entries: [] };
      for (const step of steps)
        assert.deepEqual(observe(kinds, actual, step), observe(kinds, model, step));
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });
});

test("a large table agrees with Map as it grows, churns and shrinks", () => {
  const actual = new HashMap();
  const model = new Map();
  const keys = fc.sample(fc.nat(20_000), { seed: 4, numRuns: 150_000, unbiased: true });
  keys.forEach((key, turn) => {
    const deletesInTen = [1, 5, 10][Math.floor(turn / 50_000)];
    if (turn % 10 < deletesInTen) assert.equal(actual.delete(key), model.delete(key));
    else assert.equal(actual.set(key, turn).size, model.set(key, turn).size);
  });
  assert.deepEqual([...actual], [...model]);
});
