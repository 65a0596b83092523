import fc from "fast-check";
import { BufferList } from "primkit";
import { expect, test } from "vitest";

test.each([
  ["an array", (items) => [...items], Number],
  ["an Int32Array", (items) => Int32Array.from(items), Number],
  ["a BigInt64Array", (items) => BigInt64Array.from(items), BigInt],
  ["a Buffer", (items) => Buffer.from(items), Number],
])("a list on %s behaves as an array does", (_, makeBuffer, makeItem) => {
  const item = fc.nat(255).map(makeItem);
  const action = fc.constantFrom("push", "push", "push", "pop", "set", "truncate", "reserve");
  const steps = fc.array(fc.tuple(action, fc.nat(40), item), { size: "large" });
  const property = fc.property(fc.array(item), steps, (initial, steps) => {
    const model = [...initial];
    const list = BufferList.wrap(makeBuffer(initial));
    for (const [action, n, item] of steps) {
      if (action === "push") expect(list.push(item)).toBe(model.push(item));
      if (action === "pop") expect(list.pop()).toBe(model.pop());
      if (action === "set" && n < model.length) list.set(n, (model[n] = item));
      if (action === "truncate" && n < model.length) list.setCount((model.length = n));
      if (action === "reserve") expect(list.ensureCapacity(n)).toBeGreaterThanOrEqual(n);
      expect([list.count, list.at(n), list.at(-n)]).toEqual([
        model.length,
        model.at(n),
        model.at(-n),
      ]);
    }
    expect([...list]).toEqual(model);
    expect(list.view()).toStrictEqual(makeBuffer(model));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("shares a typed array's memory until it outgrows it", () => {
  const whole = new Uint8Array(4);
  const list = BufferList.wrap(whole.subarray(1, 3), 0);
  list.push(1);
  list.push(2);
  list.view()[0] = 9;
  expect(list.capacity).toBe(2);
  list.push(3);
  expect([...whole]).toEqual([0, 9, 2, 0]);
  expect([...list]).toEqual([9, 2, 3]);
});

test("grows a plain array in place, and lets go of dropped items", () => {
  const array = ["a"];
  const list = BufferList.wrap(array);
  list.push("b");
  list.push("c");
  expect(array).toEqual(["a", "b", "c"]);
  list.pop();
  list.setCount(1);
  expect(array).toEqual(["a", undefined, undefined]);
});

test("setCount takes in what was written to the buffer, and grows past it", () => {
  const bytes = new Uint8Array(2);
  const list = BufferList.wrap(bytes, 0);
  bytes.set([7, 8]);
  list.setCount(3);
  expect([...list]).toEqual([7, 8, 0]);
});

test("an item of the wrong type is not counted", () => {
  const list = BufferList.wrap(new Int32Array(0));
  expect(() => list.push(1n)).toThrow(TypeError);
  expect(list.count).toBe(0);
});

test.each([
  ["buffer", TypeError, () => BufferList.wrap(null)],
  ["buffer", TypeError, () => BufferList.wrap(new DataView(new ArrayBuffer(1)))],
  ["buffer", TypeError, () => BufferList.wrap(Object.freeze([1]))],
  ["count", RangeError, () => BufferList.wrap([1], 2)],
  ["count", RangeError, () => BufferList.wrap([1]).setCount(-1)],
  ["index", RangeError, () => BufferList.wrap([1, 2], 1).set(1, 0)],
  ["index", RangeError, () => BufferList.wrap([1]).at(0.5)],
  ["index", TypeError, () => BufferList.wrap([1]).at("0")],
  ["capacity", RangeError, () => BufferList.wrap([]).ensureCapacity(2 ** 32)],
])("a bad %s is named (%#)", (name, kind, call) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(new RegExp(`^${name} `));
});
