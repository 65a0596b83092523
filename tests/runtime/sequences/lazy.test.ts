import { iterate, repeatUsing, repeatWith, unfold } from "primkit";
import { describe, expect, test, vi } from "vitest";

describe("repeatWith", () => {
  test("calls make only on demand, and afresh for each iteration", () => {
    let calls = 0;
    const items = repeatWith(2, (index) => [index, calls++]);
    expect(calls).toBe(0);
    expect([...items, ...items].join(" ")).toBe("0,0 1,1 0,2 1,3");
  });

  test("can be empty or endless", () => {
    expect([...repeatWith(0, String)]).toEqual([]);
    const [first, second] = repeatWith(Infinity, String);
    expect([first, second]).toEqual(["0", "1"]);
  });
});

describe("repeatUsing", () => {
  function logged(count, make = (_, index) => index) {
    const log = [];
    let opened = 0;
    const open = () => (log.push(`open ${++opened}`), opened);
    return { log, items: repeatUsing(count, open, make, (id) => log.push(`close ${id}`)) };
  }

  test("gives each iteration its own resource, opened on demand", () => {
    const { log, items } = logged(2, (id, index) => `${id}:${index}`);
    const outer = items[Symbol.iterator]();
    expect(log).toEqual([]);
    expect([outer.next().value, ...items, ...outer]).toEqual(["1:0", "2:0", "2:1", "1:1"]);
    expect(log).toEqual(["open 1", "open 2", "close 2", "close 1"]);
  });

  test("closes on break", () => {
    const { log, items } = logged(Infinity);
    for (const item of items) if (item === 3) break;
    expect(log).toEqual(["open 1", "close 1"]);
  });

  test("closes when make throws", () => {
    const { log, items } = logged(2, () => JSON.parse("{"));
    expect(() => [...items]).toThrow(SyntaxError);
    expect(log).toEqual(["open 1", "close 1"]);
  });

  test("closes nothing when open throws", () => {
    const close = vi.fn();
    expect(() => [...repeatUsing(1, () => JSON.parse("{"), String, close)]).toThrow(SyntaxError);
    expect(close).not.toHaveBeenCalled();
  });

  test("disposes of the resource when there is no close", () => {
    const resource = { [Symbol.dispose]: vi.fn() };
    expect([
      ...repeatUsing(
        1,
        () => resource,
        () => "item",
      ),
    ]).toEqual(["item"]);
    expect(resource[Symbol.dispose].mock.contexts).toEqual([resource]);
    expect([...repeatUsing(1, () => null, String)]).toEqual(["null"]);
  });

  test("refuses a resource that it could not wait for, and does not leave it open", () => {
    const resource = { [Symbol.asyncDispose]: vi.fn(async () => {}) };
    const make = vi.fn();
    expect(() => [...repeatUsing(1, () => resource, make)]).toThrow(
      new TypeError("close must be given for a resource that has only Symbol.asyncDispose"),
    );
    expect(resource[Symbol.asyncDispose].mock.contexts).toEqual([resource]);
    expect(make).not.toHaveBeenCalled();
  });

  test("leaves asyncDispose alone if there is another way to close", () => {
    const [later, now] = [vi.fn(), vi.fn()];
    const resource = { [Symbol.asyncDispose]: later };
    Array.from(repeatUsing(1, () => resource, Boolean, now));
    Array.from(repeatUsing(1, () => ({ ...resource, [Symbol.dispose]: now }), Boolean));
    expect([later.mock.calls.length, now.mock.calls.length]).toEqual([0, 2]);
  });
});

describe("iterate", () => {
  test.each([
    [0, [], 0],
    [1, [1], 0],
    [4, [1, 2, 4, 8], 3],
  ])("%i items take no spare call", (count, items, calls) => {
    const next = vi.fn((n) => n * 2);
    expect([...iterate(1, next, count)]).toEqual(items);
    expect(next).toHaveBeenCalledTimes(calls);
  });

  test("is endless by default, and starts again each time", () => {
    const next = vi.fn((text) => `${text}a`);
    const items = iterate("", next);
    const [, second] = items;
    const [first] = items;
    expect([first, second]).toEqual(["", "a"]);
    expect(next.mock.calls).toEqual([[""]]);
  });
});

describe("unfold", () => {
  test("ends at undefined, but yields an undefined value", () => {
    const items = unfold(0, (n) => (n < 2 ? [n || undefined, n + 1] : undefined));
    expect([...items, ...items]).toEqual([undefined, 1, undefined, 1]);
  });

  test("takes no step ahead", () => {
    const step = vi.fn((n) => [n, n + 1]);
    const [first] = unfold(7, step);
    expect(first).toBe(7);
    expect(step).toHaveBeenCalledOnce();
  });
});

test.each([
  [() => repeatWith(-1, String), RangeError, /^count/],
  [() => repeatWith(2.5, String), RangeError, /^count/],
  [() => repeatWith("2", String), TypeError, /^count/],
  [() => repeatWith(2), TypeError, /^make/],
  [() => repeatUsing(NaN, String, String), RangeError, /^count/],
  [() => repeatUsing(1, null, String), TypeError, /^open/],
  [() => repeatUsing(1, String), TypeError, /^make/],
  [() => repeatUsing(1, String, String, null), TypeError, /^close/],
  [() => iterate(1), TypeError, /^next/],
  [() => iterate(1, String, -1), RangeError, /^count/],
  [() => unfold(1), TypeError, /^step/],
  [() => [...unfold(1, () => null)], TypeError, /^step must return/],
  [() => [...unfold(1, () => [1])], TypeError, /^step must return/],
])("names the bad argument of %s", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
