import { getOrAdd, tryAdd } from "primkit";

/** 10,000 string keys in a scattered order, of which `distinct` differ. */
function scatteredKeys(distinct) {
  const names = Array.from({ length: distinct }, (_, i) => `key${i}`);
  return Array.from({ length: 10_000 }, (_, i) => names[(i * 7919) % distinct]);
}

const keys = scatteredKeys(1000);

function countWithGetOrAdd() {
  const map = new Map();
  for (const key of keys) getOrAdd(map, key, () => ({ count: 0 })).count++;
  return map;
}

function tryAddRow(work, items) {
  return {
    work,
    against: "has, then add",
    sameResult: true,
    contenders: () => ({
      primkit() {
        const seen = new Set();
        let added = 0;
        for (const item of items) if (tryAdd(seen, item)) added++;
        return added;
      },
      "has/add"() {
        const seen = new Set();
        let added = 0;
        for (const item of items) {
          if (seen.has(item)) continue;
          seen.add(item);
          added++;
        }
        return added;
      },
    }),
  };
}

export default [
  {
    work: "getOrAdd, 90% hits",
    against: "has, set, get",
    target: 1.15,
    sameResult: true,
    contenders: () => ({
      primkit: countWithGetOrAdd,
      "has/set/get"() {
        const map = new Map();
        for (const key of keys) {
          if (!map.has(key)) map.set(key, { count: 0 });
          map.get(key).count++;
        }
        return map;
      },
    }),
  },
  {
    work: "getOrAdd, 90% hits",
    against: "inline get and test",
    target: 0.9,
    sameResult: true,
    contenders: () => ({
      primkit: countWithGetOrAdd,
      inline() {
        const map = new Map();
        for (const key of keys) {
          let entry = map.get(key);
          if (entry === undefined) map.set(key, (entry = { count: 0 }));
          entry.count++;
        }
        return map;
      },
    }),
  },
  tryAddRow("tryAdd, no duplicates", scatteredKeys(10_000)),
  tryAddRow("tryAdd, 90% duplicates", keys),
];
