import { randomInt as cryptoRandomInt, randomUUID } from "node:crypto";
import { Random, randomHex, randomInt, randomString, randomUuid } from "primkit";
import { bytesPerKeptId } from "../../../runtime/random/kept-ids.mjs";

const DRAWS = 10_000;

async function seededGenerators() {
  const { uniformInt } = await import("pure-rand/distribution/uniformInt");
  const { xoroshiro128plus } = await import("pure-rand/generator/xoroshiro128plus");
  return { random: new Random(42), uniformInt, generator: xoroshiro128plus(42) };
}

// pure-rand divides, and is much faster when the compiler knows the divisor: both cases are shown.
function seededIntRow(max, target) {
  return {
    work: `seeded int(${max.toLocaleString("en-US")}), bound read at run time`,
    against: "pure-rand",
    target,
    async contenders() {
      const { random, uniformInt, generator } = await seededGenerators();
      const bounds = new Int32Array(DRAWS).fill(max);
      return {
        primkit() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= random.int(bounds[i]);
          return mixed;
        },
        "pure-rand"() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= uniformInt(generator, 0, bounds[i] - 1);
          return mixed;
        },
      };
    },
  };
}

function constantIntRow(max, target) {
  return {
    work: `seeded int(${max.toLocaleString("en-US")}), constant bound`,
    against: "pure-rand",
    target,
    async contenders() {
      const { random, uniformInt, generator } = await seededGenerators();
      return {
        primkit() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= random.int(max);
          return mixed;
        },
        "pure-rand"() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= uniformInt(generator, 0, max - 1);
          return mixed;
        },
      };
    },
  };
}

export default [
  seededIntRow(100, 3),
  seededIntRow(1e9, 1.1),
  constantIntRow(100, 3),
  constantIntRow(1e9, 1.1),
  {
    work: "randomInt(100)",
    against: "crypto.randomInt",
    target: 5,
    contenders: () => ({
      primkit() {
        let mixed = 0;
        for (let i = 0; i < DRAWS; i++) mixed ^= randomInt(100);
        return mixed;
      },
      "crypto.randomInt"() {
        let mixed = 0;
        for (let i = 0; i < DRAWS; i++) mixed ^= cryptoRandomInt(100);
        return mixed;
      },
    }),
  },
  {
    work: "seeded shuffle, 1,000 items",
    against: "d3-array",
    target: 1.5,
    async contenders() {
      const { shuffler } = await import("d3-array");
      const { randomLcg } = await import("d3-random");
      const random = new Random(42);
      const d3Shuffle = shuffler(randomLcg(42));
      const items = Array.from({ length: 1000 }, (_, i) => i);
      return { primkit: () => random.shuffle(items), "d3-array": () => d3Shuffle(items) };
    },
  },
  {
    work: "randomHex(32)",
    against: "nanoid 6",
    target: 1,
    async contenders() {
      const { customAlphabet } = await import("nanoid");
      const nanoHex = customAlphabet("0123456789abcdef", 32);
      return {
        primkit() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= randomHex(32).charCodeAt(7);
          return mixed;
        },
        nanoid() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= nanoHex().charCodeAt(7);
          return mixed;
        },
      };
    },
  },
  {
    work: "randomString of 21",
    against: "nanoid 6",
    target: 1,
    async contenders() {
      const { nanoid, urlAlphabet } = await import("nanoid");
      return {
        primkit() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= randomString(urlAlphabet, 21).charCodeAt(7);
          return mixed;
        },
        nanoid() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= nanoid().charCodeAt(7);
          return mixed;
        },
      };
    },
  },
  {
    // The two rows above take unrolled paths; this one shows the general loop.
    work: "randomString of 24, 62 symbols",
    against: "nanoid 6",
    async contenders() {
      const { customAlphabet, urlAlphabet } = await import("nanoid");
      const alphabet = urlAlphabet.replace(/[-_]/g, "");
      const nanoString = customAlphabet(alphabet, 24);
      return {
        primkit() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= randomString(alphabet, 24).charCodeAt(7);
          return mixed;
        },
        nanoid() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= nanoString().charCodeAt(7);
          return mixed;
        },
      };
    },
  },
  {
    work: "randomUuid()",
    against: "crypto.randomUUID, uuid",
    target: 1,
    async contenders() {
      const { v4 } = await import("uuid");
      return {
        primkit() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= randomUuid().charCodeAt(7);
          return mixed;
        },
        "crypto.randomUUID"() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= randomUUID().charCodeAt(7);
          return mixed;
        },
        uuid() {
          let mixed = 0;
          for (let i = 0; i < DRAWS; i++) mixed ^= v4().charCodeAt(7);
          return mixed;
        },
      };
    },
  },
  {
    work: "memory an id, keeping one randomHex(32) in 2,000",
    against: "nanoid 6",
    atMost: 200,
    async measure() {
      const { customAlphabet } = await import("nanoid");
      const details = {
        primkit: bytesPerKeptId(() => randomHex(32)),
        nanoid: bytesPerKeptId(customAlphabet("0123456789abcdef", 32)),
      };
      return { value: details.primkit, unit: "bytes", details, detailsUnit: "bytes" };
    },
  },
];
