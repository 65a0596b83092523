// The rows that docs/performance.md shows: each row's name, what it measures, and against what.
const row = (id, subject, against = id.split(" / ").at(-1)) => ({ id, subject, against });

/** The figures that decide a choice, losses included. The chart shows these too. */
export const DECISIVE = [
  row("runtime/sequences: times, 1,000 items / Array.from", "`times`", "`Array.from({ length })`"),
  row("runtime/random: randomInt(100) / crypto.randomInt", "`randomInt`", "`crypto.randomInt`"),
  row(
    "runtime/hashing: HashMap get, {x, y} keys / Map keyed by a template string",
    "HashMap, `{ x, y }` keys with a comparer",
  ),
  row("runtime/immutable: ImmutableMap get, 10k strings / immutable", "ImmutableMap `get`"),
  row(
    "runtime/maps: getOrAdd, 90% hits / has, set, get",
    "`getOrAdd`, 90% hits",
    "`has`, `set`, `get`",
  ),
  row(
    "runtime/frozen: FrozenMap at 1, get, fresh strings, keywords / Map",
    "FrozenMap `get`, strings just parsed",
  ),
  row(
    "runtime/frozen: FrozenMap at 1, get, interned keywords / Map",
    "FrozenMap `get`, string literals",
  ),
  row(
    "runtime/maps: getOrAdd, 90% hits / inline get and test",
    "`getOrAdd`, 90% hits",
    "one `get` and a test",
  ),
  row("runtime/hashing: HashMap get, strings / Map", "HashMap, plain string keys"),
  row("runtime/immutable: ImmutableMap get, 10k strings / Map", "ImmutableMap `get`"),
  row("runtime/sequences: range in for-of / a for loop", "`range` in `for…of`", "a `for` loop"),
  row(
    "runtime/frozen: toFrozenMap at 1, 1,000 strings / new Map",
    "`toFrozenMap`, `readOptimization: 1`",
    "`new Map`",
  ),
];

export const TOOLS = [
  row("tools/typescript: check --no-types / oxlint", "`check --no-types` on the TypeScript corpus"),
  row(
    "tools/typescript: check --no-types --cache, a second time / oxlint",
    "The same, a second time with `--cache`",
  ),
  row("tools/typescript: check --no-types on ten copies / one copy", "The same, on ten copies"),
  row("tools/typescript: typed check / tsc --noEmit", "`check` on the corpus", "`tsc --noEmit`"),
  row("tools/typescript: memory of a typed check / tsc --noEmit", "Its memory", "`tsc --noEmit`"),
  row(
    "tools/command: check --no-types on webpack / ESLint with no rules",
    "`check --no-types` on webpack",
  ),
  row(
    "tools/command: migrate --no-types --dry-run on webpack / jscodeshift parsing and printing",
    "`migrate --no-types` on webpack",
  ),
  row(
    "tools/command: migrate --no-types --dry-run on webpack with Prettier / the same without",
    "The same, in a project with Prettier",
  ),
  row(
    "tools/command: typed migrate of effect, self-check included / tsc --noEmit",
    "`migrate` on effect, self-check included",
    "`tsc --noEmit`",
  ),
  row(
    "tools/migrated: migrated webpack bundling three and effect / the original",
    "The migrated webpack, bundling three and effect",
  ),
  row(
    "tools/plugin: the recommended rules on webpack / the whole ESLint run",
    "`recommended` under ESLint, on webpack",
  ),
  row("tools/plugin: loading the plugin / an empty module", "Loading the plugin"),
];

export const FURTHER = [
  row("runtime/loading: import in a new process / immutable 5", "Importing the runtime"),
  row(
    "runtime/grouping: groupBy, 10,000 items, 100 strings / es-toolkit, remeda, lodash, Map.groupBy",
    "`groupBy`",
  ),
  row("runtime/grouping: groupBy, 10,000 items, 100 strings / the loop it replaces", "`groupBy`"),
  row(
    "runtime/grouping: countBy, 10,000 items, 100 strings / es-toolkit, remeda, lodash",
    "`countBy`",
  ),
  row(
    "runtime/grouping: keyBy, 10,000 items, 1,000 strings / es-toolkit, remeda, lodash",
    "`keyBy`, 1,000 keys",
  ),
  row(
    "runtime/grouping: keyBy, 10,000 items, 10,000 strings / es-toolkit, remeda, lodash",
    "`keyBy`, 10,000 keys",
  ),
  row(
    "runtime/grouping: uniqueBy, 10,000 items, 1,000 strings / es-toolkit, remeda, lodash",
    "`uniqueBy`",
  ),
  row("runtime/maps: tryAdd, no duplicates / has, then add", "`tryAdd`, no duplicates"),
  row("runtime/maps: tryAdd, 90% duplicates / has, then add", "`tryAdd`, 90% duplicates"),
  row("runtime/sequences: times, 1,000 items / remeda, es-toolkit, lodash", "`times`"),
  row("runtime/sequences: partition, 1,000 items / es-toolkit", "`partition`"),
  row("runtime/sequences: range in for-of / a generator", "`range` in `for…of`"),
  row(
    "runtime/hashing: HashMap get, {x, y} keys with structural / Map keyed by a template string",
    "HashMap, `{ x, y }` keys with `structural`",
  ),
  row(
    "runtime/hashing: HashMap get, [x, y] keys with structural / Map keyed by a template string",
    "HashMap, `[x, y]` keys with `structural`",
  ),
  row(
    "runtime/hashing: HashMap get with ignoreCase / Map with toLowerCase",
    "HashMap with `ignoreCase`",
  ),
  row("runtime/hashing: sliceLookup on a HashMap / Map with slice", "`sliceLookup` on a HashMap"),
  row(
    "runtime/frozen: sliceLookup on a FrozenMap, keywords / Map with slice",
    "`sliceLookup` on a FrozenMap",
  ),
  row(
    "runtime/frozen: utf8Lookup on a FrozenMap, keywords / Map with TextDecoder",
    "`utf8Lookup` on a FrozenMap",
  ),
  row(
    "runtime/immutable: ImmutableMap set, 10k strings / best of immutable, effect, hamt_plus",
    "ImmutableMap `set`",
  ),
  row(
    "runtime/immutable: ImmutableMap builder, 10k strings / best of immutable, effect, hamt_plus",
    "ImmutableMap's builder",
  ),
  row(
    "runtime/immutable: ImmutableMap for-of, 10k entries / best of immutable, effect, hamt_plus",
    "Iterating an ImmutableMap",
  ),
  row("runtime/random: seeded int(100), bound read at run time / pure-rand", "`Random#int`"),
  row("runtime/random: randomUuid() / crypto.randomUUID, uuid", "`randomUuid`"),
  row("runtime/random: randomHex(32) / nanoid 6", "`randomHex(32)`"),
  row("runtime/random: randomString of 24, 62 symbols / nanoid 6", "`randomString`, 62 symbols"),
];

export const PUBLISHED = [...DECISIVE, ...TOOLS, ...FURTHER];
