import { partition, range, times } from "primkit";

const squaresWithTimes = () => times(1000, (i) => i * i);

// Read from an object, so that the compiler cannot treat the loops' end as a constant.
const bounds = { end: 0 };
bounds.end = 10_000;

function sumWithRange() {
  let sum = 0;
  for (const i of range(bounds.end)) sum += i;
  return sum;
}

function* countUp(start, end, step) {
  for (let i = start; i < end; i += step) yield i;
}

export default [
  {
    work: "times, 1,000 items",
    against: "Array.from",
    target: 15,
    sameResult: true,
    contenders: () => ({
      primkit: squaresWithTimes,
      "Array.from": () => Array.from({ length: 1000 }, (_, i) => i * i),
    }),
  },
  {
    work: "times, 1,000 items",
    against: "remeda, es-toolkit, lodash",
    target: 1,
    sameResult: true,
    async contenders() {
      const { times: remedaTimes } = await import("remeda");
      const { times: toolkitTimes } = await import("es-toolkit/compat");
      const { times: lodashTimes } = (await import("lodash")).default;
      return {
        primkit: squaresWithTimes,
        remeda: () => remedaTimes(1000, (i) => i * i),
        "es-toolkit": () => toolkitTimes(1000, (i) => i * i),
        lodash: () => lodashTimes(1000, (i) => i * i),
      };
    },
  },
  {
    work: "partition, 1,000 items",
    against: "es-toolkit",
    target: 1,
    sameResult: true,
    async contenders() {
      const { partition: toolkitPartition } = await import("es-toolkit");
      const items = Array.from({ length: 1000 }, (_, i) => (i * 7919) % 1009);
      return {
        primkit: () => partition(items, (n) => n % 2 === 0),
        "es-toolkit": () => toolkitPartition(items, (n) => n % 2 === 0),
      };
    },
  },
  {
    work: "range in for-of",
    against: "a generator",
    target: 10,
    sameResult: true,
    contenders: () => ({
      primkit: sumWithRange,
      generator() {
        let sum = 0;
        for (const i of countUp(0, bounds.end, 1)) sum += i;
        return sum;
      },
    }),
  },
  {
    work: "range in for-of",
    against: "a for loop",
    sameResult: true,
    contenders: () => ({
      primkit: sumWithRange,
      "for loop"() {
        let sum = 0;
        for (let i = 0, { end } = bounds; i < end; i++) sum += i;
        return sum;
      },
    }),
  },
];
