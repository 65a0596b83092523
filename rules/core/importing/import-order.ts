// Where among a file's imports the runtime's belongs, by the order and spacing that they show.
import type { Habits } from "./folder-habits";
import { isUnder, type LeadingImport, type Origin } from "./leading-imports";
import type { LintSettings } from "./lint-settings";

type Entry = Pick<LeadingImport, "module" | "origin" | "takes">;

/** What can tell where the file's own imports do not. */
interface Surroundings extends LintSettings {
  readonly habits: () => Habits | undefined;
}

export interface Slot {
  /** How many of the imports stay above it. */
  readonly index: number;
  /** Whether it is in another group than the import above, and than the one below. */
  readonly isApartAbove: boolean;
  readonly isApartBelow: boolean;
}

/** The points on which the usual orders differ. */
interface Convention {
  readonly types: "mixed" | "last" | "first";
  /** A "marked" alias is one that no package could be called, such as `~/a`. */
  readonly aliasesLast: "none" | "marked" | "all";
  readonly indexLast: boolean;
}

const isRelative = ({ origin }: Entry): boolean => /parent|sibling|index/.test(origin);

function rankOf(
  { module, origin, takes }: Entry,
  convention: Convention,
  around: Surroundings,
): number {
  const { types, aliasesLast, indexLast } = convention;
  if (
    takes === "types" &&
    types !== "mixed" &&
    !around.pathGroups.some((name) => isUnder(name, module))
  )
    return types === "last" ? 9 : -1;
  const mapped = aliasesLast === "all" ? 7 : 2;
  const ranks: Record<Origin, number> = {
    builtin: 0,
    package: 1,
    mapped: around.sorter === "groups" ? mapped : 1,
    alias: aliasesLast === "none" ? 2 : 7,
    parent: 3,
    sibling: 5,
    index: indexLast ? 6 : 4,
  };
  return ranks[origin];
}

/** The likeliest convention that the imports keep to. */
function conventionOf(imports: readonly LeadingImport[], around: Surroundings): Convention {
  const bound = imports.filter(({ takes }) => takes !== "effects");
  const setsTypesApart = bound.some(
    ({ takes, origin, hasBlankLineAbove }, index) =>
      takes === "types" &&
      hasBlankLineAbove &&
      bound[index - 1]?.takes === "values" &&
      bound[index - 1]?.origin === origin,
  );
  const typesLast = around.sorter ? around.putsTypesLast : setsTypesApart;
  const indexLast = around.sorter === "groups";
  const conventions = ([typesLast ? "last" : "mixed", "mixed", "last", "first"] as const).flatMap(
    (types) =>
      ([around.putsAliasesLast ? "marked" : "none", "none", "marked", "all"] as const).flatMap(
        (aliasesLast) =>
          [indexLast, !indexLast].map((last) => ({ types, aliasesLast, indexLast: last })),
      ),
  );
  const faults = conventions.map((convention) => {
    const ranks = bound.map((entry) => rankOf(entry, convention, around));
    return ranks.filter((rank, index) => rank < (ranks[index - 1] ?? rank)).length;
  });
  return conventions[faults.indexOf(Math.min(...faults))] as Convention;
}

/** Folder by folder, so that the farther of two parents comes first. */
function sortKeyOf(module: string, byCase: boolean, { sorter }: Surroundings): string {
  const key = module.replaceAll("../", "\0").replaceAll("/", "\u0001");
  if (byCase) return key;
  // Biome has A before a before B.
  return sorter === "biome"
    ? key.replace(/[a-z]/gi, (letter) => letter.toLowerCase() + letter)
    : key.toLowerCase();
}

/** How many of the modules sort before ours, if just those come first. */
function sortedIndexOf(
  ours: Entry,
  peers: readonly Entry[],
  around: Surroundings,
): number | undefined {
  for (const byCase of [around.sortsModulesByCase, !around.sortsModulesByCase]) {
    const key = sortKeyOf(ours.module, byCase, around);
    const isBefore = peers.map(({ module }) => sortKeyOf(module, byCase, around) < key);
    const count = isBefore.filter(Boolean).length;
    if (isBefore.slice(0, count).every(Boolean)) return count;
  }
  return undefined;
}

/** Next to the imports of its own rank: in its sorted place if they show one, else after them. */
function slotAmong(
  ours: Entry,
  peers: readonly LeadingImport[],
  imports: readonly LeadingImport[],
  around: Surroundings,
): Slot {
  const blocks: LeadingImport[][] = [];
  for (const peer of peers) {
    if (peer.hasBlankLineAbove || blocks.length === 0) blocks.push([]);
    blocks.at(-1)?.push(peer);
  }
  // A block of scoped packages is often the project's own.
  const weightOf = (block: readonly Entry[]): number =>
    block.filter(({ module }) => !module.startsWith("@")).length;
  const block = blocks.reduce((best, each) => (weightOf(each) >= weightOf(best) ? each : best));
  const members = sortedIndexOf(ours, peers, around) === undefined ? block : peers;
  const count = sortedIndexOf(ours, members, around) ?? members.length;
  const [above, below] = [members[count - 1], members[count]];
  const joinsBelow = below && (!above || (block.includes(below) && !block.includes(above)));
  const index = joinsBelow ? imports.indexOf(below) : imports.indexOf(above as LeadingImport) + 1;
  return {
    index,
    isApartAbove: Boolean(joinsBelow && below.hasBlankLineAbove),
    isApartBelow: !joinsBelow && Boolean(imports[index]?.hasBlankLineAbove),
  };
}

const groupOf = (entry: Entry): string =>
  entry.takes === "effects" ? entry.takes : isRelative(entry) ? "relative" : entry.origin;

/** Whether a blank line parts two imports that are not of one rank. */
function areApart(
  pair: readonly [Entry, Entry],
  imports: readonly LeadingImport[],
  around: Surroundings,
): boolean {
  const borders = imports.flatMap((below, index) => {
    const above = imports[index - 1];
    return above ? { sides: [above, below], isBlank: below.hasBlankLineAbove } : [];
  });
  const isAmongRelatives = (sides: readonly Entry[]): boolean =>
    sides.every((side) => groupOf(side) === "relative");
  if (isAmongRelatives(pair) && !(around.putsTypesLast && pair[1].takes === "types")) {
    const shown = borders.find(
      ({ sides }) => isAmongRelatives(sides) && sides[0]?.origin !== sides[1]?.origin,
    );
    if (around.partsGroups !== undefined) return around.partsRelatives;
    return shown?.isBlank ?? around.habits()?.partsRelatives ?? false;
  }
  const shown = borders.filter(({ sides }) => new Set(sides.map(groupOf)).size > 1);
  const [same] = shown.filter(
    ({ sides }) => sides.map(groupOf).join() === pair.map(groupOf).join(),
  );
  const isUsual = (): boolean =>
    shown.length > 0 ? shown.some(({ isBlank }) => isBlank) : Boolean(around.habits()?.partsGroups);
  return around.partsGroups ?? same?.isBlank ?? isUsual();
}

/** The slot after the first `index` imports. */
export function slotAt(
  index: number,
  ours: Entry,
  imports: readonly LeadingImport[],
  around: Surroundings,
): Slot {
  const isApartFrom = (other: Entry | undefined, pair: [Entry, Entry]): boolean =>
    other !== undefined &&
    (other.origin !== ours.origin || other.takes !== "values") &&
    areApart(pair, imports, around);
  const [above, below] = [imports[index - 1], imports[index]];
  return {
    index,
    isApartAbove: isApartFrom(above, [above ?? ours, ours]),
    isApartBelow: isApartFrom(below, [ours, below ?? ours]),
  };
}

export function slotFor(
  ours: Entry,
  imports: readonly LeadingImport[],
  around: Surroundings,
): Slot {
  const convention = conventionOf(imports, around);
  const distanceOf = (entry: Entry): number =>
    rankOf(entry, convention, around) - rankOf(ours, convention, around);
  // A polyfill stays above. A style sheet that a config may rank with the modules is ranked too.
  const isRanked = ({ takes, module }: Entry): boolean =>
    takes !== "effects" || (around.sorter === "groups" && /\.(?:s?css|less)$/.test(module));
  const ranked = imports.filter(isRanked);
  const peers = ranked.filter((entry) => entry.takes !== "effects" && distanceOf(entry) === 0);
  if (peers.length > 0) return slotAmong(ours, peers, imports, around);

  const above = ranked.findLast((entry) => distanceOf(entry) < 0);
  let index = above ? imports.indexOf(above) + 1 : 0;
  const staysAbove = (entry: LeadingImport | undefined): boolean =>
    entry !== undefined && !isRanked(entry) && (!above || !/\.(?:s?css|less)$/.test(entry.module));
  while (staysAbove(imports[index])) index++;
  return slotAt(index, ours, imports, around);
}
