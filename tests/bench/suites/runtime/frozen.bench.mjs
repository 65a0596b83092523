import { Random, sliceLookup, toFrozenMap, utf8Lookup } from "primkit";
import { HEADERS, joinWords, KEYWORDS, scatter } from "../../harness/words.mjs";

const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));
/** As the engine holds literals and property names: one copy of each, with its hash known. */
const interned = (words) => Object.keys(Object.fromEntries(words.map((word) => [word, 0])));

function createMaps(keys) {
  const theirs = new Map(keys.map((key, i) => [key, i]));
  return { ours: toFrozenMap(theirs, { readOptimization: 1 }), theirs };
}

function getRow(keysName, target, createKeys) {
  return {
    work: `FrozenMap at 1, get, ${keysName}`,
    against: "Map",
    target,
    sameResult: true,
    contenders() {
      const keys = createKeys();
      const { ours, theirs } = createMaps(keys);
      const queries = scatter(keys);
      return {
        primkit() {
          let sum = 0;
          for (let i = 0; i < queries.length; i++) sum += ours.get(queries[i]);
          return sum;
        },
        Map() {
          let sum = 0;
          for (let i = 0; i < queries.length; i++) sum += theirs.get(queries[i]);
          return sum;
        },
      };
    },
  };
}

/** Names that are no keywords, as a tokenizer meets them. */
const IDENTIFIERS = "i x id key item name node index value result length options callback".split(
  " ",
);

const TEXTS = {
  keywords: [KEYWORDS, () => scatter(KEYWORDS)],
  "keywords among as many other names": [
    KEYWORDS,
    () => scatter([...KEYWORDS, ...listOf(4, () => IDENTIFIERS).flat()]),
  ],
  "header names": [HEADERS, () => scatter(HEADERS)],
};

/** Rows that look up each word of a text. */
function textRows(work, against, target, createContenders) {
  return Object.entries(TEXTS).map(([name, [keys, createWords]]) => ({
    work: `${work}, ${name}`,
    against,
    target,
    sameResult: true,
    contenders: () =>
      createContenders({ ...createMaps(interned(keys)), ...joinWords(createWords()) }),
  }));
}

function buildRow(readOptimization) {
  return {
    work: `toFrozenMap at ${readOptimization}, 1,000 strings`,
    against: "new Map",
    contenders() {
      const entries = interned(listOf(1000, (i) => `field_${i}`)).map((key, i) => [key, i]);
      return {
        primkit: () => toFrozenMap(entries, { readOptimization }),
        Map: () => new Map(entries),
      };
    },
  };
}

export default [
  ...textRows(
    "FrozenMap at 1, get, fresh strings",
    "Map",
    2,
    ({ ours, theirs, text, offsets }) => ({
      primkit() {
        let sum = 0;
        for (let i = 1; i < offsets.length; i++)
          sum += ours.get(text.slice(offsets[i - 1], offsets[i])) ?? 0;
        return sum;
      },
      Map() {
        let sum = 0;
        for (let i = 1; i < offsets.length; i++)
          sum += theirs.get(text.slice(offsets[i - 1], offsets[i])) ?? 0;
        return sum;
      },
    }),
  ),
  getRow("dense integers", 2.5, () => listOf(1000, (i) => i)),
  getRow("5 interned strings", 0.8, () => ["GET", "PUT", "POST", "PATCH", "DELETE"]),
  getRow("interned keywords", 0.8, () => interned(KEYWORDS)),
  getRow("field_0 to field_999", 0.8, () => interned(listOf(1000, (i) => `field_${i}`))),
  getRow("10,000 random ids", 0.8, () => {
    const random = new Random(1);
    return interned(listOf(10_000, () => random.hex(32)));
  }),
  getRow("strings that few characters cannot tell apart", 0.8, () =>
    interned(listOf(1000, (i) => `b${i.toString(2)}`)),
  ),
  getRow("sparse integers", 0.8, () => listOf(1000, (i) => i * 1009)),
  getRow("3 objects", 0.8, () => [{}, {}, {}]),
  getRow("3 mixed keys", 0.8, () => ["none", 0.5, null]),
  ...textRows(
    "sliceLookup on a FrozenMap",
    "Map with slice",
    2,
    ({ ours, theirs, text, offsets }) => {
      const view = sliceLookup(ours);
      return {
        primkit() {
          let sum = 0;
          for (let i = 1; i < offsets.length; i++)
            sum += view.get(text, offsets[i - 1], offsets[i]) ?? 0;
          return sum;
        },
        Map() {
          let sum = 0;
          for (let i = 1; i < offsets.length; i++)
            sum += theirs.get(text.slice(offsets[i - 1], offsets[i])) ?? 0;
          return sum;
        },
      };
    },
  ),
  ...textRows(
    "utf8Lookup on a FrozenMap",
    "Map with TextDecoder",
    6,
    ({ ours, theirs, text, offsets }) => {
      const view = utf8Lookup(ours);
      const bytes = new TextEncoder().encode(text);
      const decoder = new TextDecoder();
      return {
        primkit() {
          let sum = 0;
          for (let i = 1; i < offsets.length; i++)
            sum += view.get(bytes, offsets[i - 1], offsets[i]) ?? 0;
          return sum;
        },
        Map() {
          let sum = 0;
          for (let i = 1; i < offsets.length; i++)
            sum += theirs.get(decoder.decode(bytes.subarray(offsets[i - 1], offsets[i]))) ?? 0;
          return sum;
        },
      };
    },
  ),
  buildRow(0),
  buildRow(1),
];
