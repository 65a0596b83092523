import { HashMap, ignoreCase, ordinal, sliceLookup, structural, toFrozenSet } from "primkit";
import { collidingKeys } from "../../../runtime/hashing/colliding-keys.mjs";
import { timeEach } from "../../harness/timing.mjs";
import { HEADERS, joinWords, KEYWORDS, scatter } from "../../harness/words.mjs";

const byPosition = {
  hash: (point) => Math.imul(point.x, 65_599) + point.y,
  equals: (a, b) => a.x === b.x && a.y === b.y,
};

function pointsRow(work, comparer, target) {
  return {
    work,
    against: "Map keyed by a template string",
    target,
    sameResult: true,
    contenders() {
      const points = Array.from({ length: 10_000 }, (_, i) => ({
        x: i % 100,
        y: Math.floor(i / 100),
      }));
      const ours = new HashMap(
        points.map((point, i) => [point, i]),
        { comparer },
      );
      const theirs = new Map(points.map(({ x, y }, i) => [`${x},${y}`, i]));
      const queries = scatter(points).map(({ x, y }) => ({ x, y }));
      return {
        primkit() {
          let sum = 0;
          for (let i = 0; i < queries.length; i++) sum += ours.get(queries[i]);
          return sum;
        },
        Map() {
          let sum = 0;
          for (let i = 0; i < queries.length; i++)
            sum += theirs.get(`${queries[i].x},${queries[i].y}`);
          return sum;
        },
      };
    },
  };
}

function pairsRow(work, pairAt) {
  return {
    work,
    against: "Map keyed by a template string",
    target: 1,
    sameResult: true,
    contenders() {
      const pairs = Array.from({ length: 10_000 }, (_, i) => pairAt(i));
      const ours = new HashMap(
        pairs.map((pair, i) => [pair, i]),
        { comparer: structural },
      );
      const theirs = new Map(pairs.map(([a, b], i) => [`${a},${b}`, i]));
      const queries = scatter(pairs).map(([a, b]) => ({ a, b }));
      // Each side makes its key from the two parts, as a caller would.
      return {
        primkit() {
          let sum = 0;
          for (let i = 0; i < queries.length; i++) sum += ours.get([queries[i].a, queries[i].b]);
          return sum;
        },
        Map() {
          let sum = 0;
          for (let i = 0; i < queries.length; i++)
            sum += theirs.get(`${queries[i].a},${queries[i].b}`);
          return sum;
        },
      };
    },
  };
}

function getRow({ comparer, createKeys, ...row }) {
  return {
    ...row,
    sameResult: true,
    contenders() {
      const keys = createKeys();
      const ours = new HashMap(
        keys.map((key, i) => [key, i]),
        { comparer },
      );
      const theirs = new Map(keys.map((key, i) => [comparer ? key.toLowerCase() : key, i]));
      const queries = scatter(keys);
      return {
        primkit() {
          let sum = 0;
          for (const key of queries) sum += ours.get(key);
          return sum;
        },
        Map() {
          let sum = 0;
          for (const key of queries) sum += theirs.get(comparer ? key.toLowerCase() : key);
          return sum;
        },
      };
    },
  };
}

const BUILDERS = {
  HashMap: (keys) => new HashMap(keys.map((key) => [key, key])),
  "HashMap with ignoreCase": (keys) =>
    new HashMap(
      keys.map((key) => [key, key]),
      { comparer: ignoreCase },
    ),
  "FrozenSet at 1": (keys) => toFrozenSet(keys, { readOptimization: 1 }),
  "FrozenSet at 1 with ignoreCase": (keys) =>
    toFrozenSet(keys, { comparer: ignoreCase, readOptimization: 1 }),
};

/** The time that building and then finding takes for each hostile key, over that for each usual key. */
async function slowdown(build, hostile, usual) {
  const fillAndFind = (keys) => () => {
    const collection = build(keys);
    return keys.every((key) => collection.has(key));
  };
  const times = await timeEach({ hostile: fillAndFind(hostile), usual: fillAndFind(usual) });
  const details = { hostile: times.hostile / hostile.length, usual: times.usual / usual.length };
  return { value: details.hostile / details.usual, unit: "×", details, detailsUnit: "ns" };
}

const flatten = (keys) => JSON.parse(JSON.stringify(keys));
const numberedKeys = (count) => flatten(Array.from({ length: count }, (_, i) => `field_${i}`));

const scalingRows = Object.entries(BUILDERS).flatMap(([name, build]) => [
  {
    work: `${name}, cost a key with 100,000 colliding strings`,
    against: "as many that do not collide",
    atMost: 3,
    measure() {
      const hostile = flatten(collidingKeys(ordinal.hash, 100_000));
      return slowdown(build, hostile, flatten(hostile.map((key) => `-${key.slice(1)}`)));
    },
  },
  {
    work: `${name}, cost a key with 100,000 keys`,
    against: "10,000 keys",
    atMost: 3,
    measure: () => slowdown(build, numberedKeys(100_000), numberedKeys(10_000)),
  },
]);

export default [
  pointsRow("HashMap get, {x, y} keys", byPosition, 5),
  pointsRow("HashMap get, {x, y} keys with structural", structural, 1),
  pairsRow("HashMap get, [x, y] keys with structural", (i) => [i % 100, Math.floor(i / 100)]),
  pairsRow("HashMap get, [name, id] keys with structural", (i) => [
    KEYWORDS[i % 20],
    Math.floor(i / 20),
  ]),
  getRow({
    work: "HashMap get with ignoreCase",
    against: "Map with toLowerCase",
    target: 1,
    comparer: ignoreCase,
    createKeys: () => HEADERS,
  }),
  getRow({ work: "HashMap get, strings", against: "Map", createKeys: () => numberedKeys(10_000) }),
  getRow({
    work: "HashMap get, integers",
    against: "Map",
    createKeys: () => [...Array(10_000).keys()],
  }),
  {
    work: "sliceLookup on a HashMap",
    against: "Map with slice",
    sameResult: true,
    contenders() {
      const theirs = new Map(KEYWORDS.map((word, i) => [word, i]));
      const ours = sliceLookup(new HashMap(theirs));
      const { text, offsets } = joinWords(scatter(KEYWORDS));
      return {
        primkit() {
          let sum = 0;
          for (let i = 1; i < offsets.length; i++)
            sum += ours.get(text, offsets[i - 1], offsets[i]);
          return sum;
        },
        Map() {
          let sum = 0;
          for (let i = 1; i < offsets.length; i++)
            sum += theirs.get(text.slice(offsets[i - 1], offsets[i]));
          return sum;
        },
      };
    },
  },
  ...scalingRows,
];
