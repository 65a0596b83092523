// Run by Jest. Every test fails, and libraries.test.ts reads what each one reports.
/* global expect, test */
/* eslint-disable @typescript-eslint/no-require-imports -- Jest loads CommonJS */
const primkit = require("primkit");

const { BufferList, HashMap, HashSet, ImmutableArrayBuilder, ImmutableMap, ImmutableSet } = primkit;
const { Random, range, secureRandom, toFrozenMap, toFrozenSet } = primkit;

const MAKERS = {
  HashMap: (n) => new HashMap([["key", { n }]]),
  HashSet: (n) => new HashSet([n]),
  FrozenMap: (n) => toFrozenMap([["key", n]]),
  FrozenSet: (n) => toFrozenSet([n]),
  ImmutableMap: (n) => ImmutableMap.from([["key", new HashSet([n])]]),
  ImmutableSet: (n) => ImmutableSet.from([n]),
  ImmutableMapBuilder: (n) => ImmutableMap.from([["key", n]]).toBuilder(),
  BufferList: (n) => BufferList.wrap([n]),
  ImmutableArrayBuilder: (n) => new ImmutableArrayBuilder([n]),
  Range: (n) => range(n),
  "Range of bigints": (n) => range(BigInt(n), 3n ** 90n),
  Random: (n) => Random.fromState({ version: 1, words: [n, 0, 0, 0] }),
  secureRandom: (n) => ({ n, secureRandom }),
};

for (const [name, make] of Object.entries(MAKERS)) {
  test(`${name}: toEqual`, () => expect(make(111)).toEqual(make(222)));
  test(`${name}: toStrictEqual`, () => expect([make(111)]).toStrictEqual([make(222)]));
  test(`${name}: toMatchObject`, () => expect({ a: make(111) }).toMatchObject({ a: make(222) }));
}
