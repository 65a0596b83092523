import { ImmutableMap, ordinal, times, updateAll } from "primkit";
import { collidingKeys } from "../../../runtime/hashing/colliding-keys.mjs";
import { retainedBytes } from "../../harness/memory.mjs";
import { timeEach } from "../../harness/timing.mjs";

const SIZE = 10_000;
const ALL_PEERS = "best of immutable, effect, hamt_plus";

/** 0 … size - 1, in a scattered order. */
const integers = (size = SIZE) => times(size, (i) => (i * 7919) % size);
const strings = (size = SIZE) => integers(size).map((n) => `key${n}`);
const longStrings = () => integers().map((n) => ["/usr/share/doc/".repeat(6), n].join(""));
const entriesOf = (keys) => keys.map((key, index) => [key, index]);

/** Each library, and a function that builds its map from entries. */
async function loadPeers() {
  const { Map: Immutable } = await import("immutable");
  const Effect = await import("effect/HashMap");
  const { default: hamt } = await import("hamt_plus");
  const build = {
    primkit: (entries) => ImmutableMap.from(entries),
    immutable: (entries) => Immutable(entries),
    effect: (entries) => Effect.fromIterable(entries),
    hamt: (entries) =>
      hamt.make().mutate((map) => {
        for (const [key, value] of entries) map.set(key, value);
      }),
  };
  return { build, Effect };
}

async function filledMaps(keys) {
  const { build, Effect } = await loadPeers();
  const maps = Object.entries(build).map(([name, from]) => [name, from(entriesOf(keys))]);
  return { ...Object.fromEntries(maps), Effect };
}

function getRow(kind, makeKeys, against, target) {
  return {
    work: `ImmutableMap get, 10k ${kind}`,
    against,
    target,
    sameResult: true,
    async contenders() {
      const keys = makeKeys();
      const { primkit, immutable } = await filledMaps(keys);
      const peer = against === "Map" ? new Map(entriesOf(keys)) : immutable;
      return {
        primkit() {
          let sum = 0;
          for (const key of keys) sum += primkit.get(key);
          return sum;
        },
        [against]() {
          let sum = 0;
          for (const key of keys) sum += peer.get(key);
          return sum;
        },
      };
    },
  };
}

function setRow(kind, makeKeys) {
  return {
    work: `ImmutableMap set, 10k ${kind}`,
    against: ALL_PEERS,
    target: 1.1,
    sameResult: true,
    async contenders() {
      const keys = makeKeys();
      const { primkit, immutable, effect, hamt, Effect } = await filledMaps([]);
      return {
        primkit: () => keys.reduce((map, key) => map.set(key, 1), primkit).size,
        immutable: () => keys.reduce((map, key) => map.set(key, 1), immutable).size,
        effect: () => Effect.size(keys.reduce((map, key) => Effect.set(map, key, 1), effect)),
        hamt_plus: () => keys.reduce((map, key) => map.set(key, 1), hamt).size,
      };
    },
  };
}

function deleteRow(kind, makeKeys) {
  return {
    work: `ImmutableMap delete, 10k ${kind}`,
    against: ALL_PEERS,
    target: 1.3,
    sameResult: true,
    async contenders() {
      const keys = makeKeys();
      const { primkit, immutable, effect, hamt, Effect } = await filledMaps(keys);
      return {
        primkit: () => keys.reduce((map, key) => map.delete(key), primkit).size,
        immutable: () => keys.reduce((map, key) => map.delete(key), immutable).size,
        effect: () => Effect.size(keys.reduce((map, key) => Effect.remove(map, key), effect)),
        hamt_plus: () => keys.reduce((map, key) => map.delete(key), hamt).size,
      };
    },
  };
}

function builderRow(kind, makeKeys) {
  return {
    work: `ImmutableMap builder, 10k ${kind}`,
    against: ALL_PEERS,
    target: 1,
    sameResult: true,
    async contenders() {
      const keys = makeKeys();
      const { primkit, immutable, hamt, Effect } = await filledMaps([]);
      return {
        primkit() {
          const builder = primkit.toBuilder();
          for (const key of keys) builder.set(key, 1);
          return builder.toImmutable().size;
        },
        immutable() {
          const builder = immutable.asMutable();
          for (const key of keys) builder.set(key, 1);
          return builder.asImmutable().size;
        },
        effect() {
          const builder = Effect.beginMutation(Effect.empty());
          for (const key of keys) Effect.set(builder, key, 1);
          return Effect.size(Effect.endMutation(builder));
        },
        hamt_plus() {
          const builder = hamt.beginMutation();
          for (const key of keys) builder.set(key, 1);
          return builder.endMutation().size;
        },
      };
    },
  };
}

const iterationRow = {
  work: "ImmutableMap for-of, 10k entries",
  against: ALL_PEERS,
  target: 2.5,
  sameResult: true,
  async contenders() {
    const { primkit, immutable, effect, hamt } = await filledMaps(integers());
    return {
      primkit() {
        let sum = 0;
        for (const entry of primkit) sum += entry[1];
        return sum;
      },
      immutable() {
        let sum = 0;
        for (const entry of immutable) sum += entry[1];
        return sum;
      },
      effect() {
        let sum = 0;
        for (const entry of effect) sum += entry[1];
        return sum;
      },
      hamt_plus() {
        let sum = 0;
        for (const entry of hamt) sum += entry[1];
        return sum;
      },
    };
  },
};

const memoryRow = {
  work: "ImmutableMap retained bytes an entry, 10k strings",
  against: "immutable, effect, hamt_plus, Map",
  atMost: 50,
  async measure() {
    const COPIES = 20;
    const entries = entriesOf(strings());
    const { build } = await loadPeers();
    const details = {};
    for (const [name, from] of Object.entries({ ...build, Map: (pairs) => new Map(pairs) }))
      details[name] = retainedBytes(() => times(COPIES, () => from(entries))) / COPIES / SIZE;
    return { value: details.primkit, unit: "B", details, detailsUnit: "B" };
  },
};

/** Sets, gets and deletes every key, one version at a time. */
function churn(keys) {
  let map = ImmutableMap.empty();
  for (const key of keys) map = map.set(key, 1);
  let found = 0;
  for (const key of keys) found += map.get(key);
  for (const key of keys) map = map.delete(key);
  return found;
}

function slowdownRow(work, against, makeKeySets) {
  return {
    work: `ImmutableMap cost of an operation, ${work}`,
    against,
    atMost: 4,
    async measure() {
      const [hard, usual] = makeKeySets();
      const total = await timeEach({ hard: () => churn(hard), usual: () => churn(usual) });
      const [hardTime, usualTime] = [total.hard / hard.length / 3, total.usual / usual.length / 3];
      const details = { [work]: hardTime, [against]: usualTime };
      return { value: hardTime / usualTime, unit: "×", details, detailsUnit: "ns" };
    },
  };
}

const updateAllRow = {
  work: "updateAll, one of 1,000 items",
  against: "map with a conditional",
  sameResult: true,
  contenders() {
    const todos = times(1000, (id) => ({ id, done: false }));
    const finish = (todo) => ({ ...todo, done: true });
    return {
      primkit: () => updateAll(todos, (todo) => todo.id === 500, finish),
      map: () => todos.map((todo) => (todo.id === 500 ? finish(todo) : todo)),
    };
  },
};

export default [
  getRow("ints", integers, "immutable", 2.2),
  getRow("strings", strings, "immutable", 1.7),
  getRow("strings of 94 characters", longStrings, "immutable"),
  getRow("ints", integers, "Map"),
  getRow("strings", strings, "Map"),
  ...[setRow, deleteRow, builderRow].flatMap((row) => [
    row("ints", integers),
    row("strings", strings),
  ]),
  iterationRow,
  memoryRow,
  slowdownRow("100k keys", "10k keys", () => [strings(10 * SIZE), strings()]),
  slowdownRow("100k colliding strings", "100k strings of that length", () => {
    // The round trip flattens the strings, as `join` does the others.
    const colliding = JSON.parse(JSON.stringify(collidingKeys(ordinal.hash, 10 * SIZE)));
    return [colliding, colliding.map((key, n) => [n, key.slice(`${n}`.length)].join(""))];
  }),
  updateAllRow,
];
