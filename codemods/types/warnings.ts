import { shownPath } from "../files/paths";
import { groupBy } from "../group-by";
import { count, firstFew } from "../report/terminal";
import type { Config } from "./configs";

interface Kind {
  readonly causesOf: (config: Config) => readonly string[];
  /** What is said of one config, and of several. */
  readonly predicates: readonly [string, string];
}

const KINDS: readonly Kind[] = [
  {
    causesOf: ({ fault }) => (fault ? [fault] : []),
    predicates: [
      "cannot be used, so its files go without types",
      "cannot be used, so their files go without types",
    ],
  },
  {
    causesOf: ({ unknownOptions }) => unknownOptions,
    predicates: [
      "is used without what TypeScript 6 does not know",
      "are used without what TypeScript 6 does not know",
    ],
  },
  {
    causesOf: ({ missingTypes }) => missingTypes.map((name) => `"${name}"`),
    predicates: [
      "is used without the `types` that are not installed",
      "are used without the `types` that are not installed",
    ],
  },
];

/** One warning for each kind of trouble, however many configs have it. */
export function warningsAbout(configs: readonly Config[]): string[] {
  return KINDS.flatMap(({ causesOf, predicates }) => {
    const troubled = configs.filter((config) => causesOf(config).length > 0);
    if (troubled.length === 0) return [];
    const causes = [...groupBy(troubled.flatMap(causesOf), (cause) => cause)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([cause]) => cause);
    const names = firstFew(troubled.map(({ path }) => shownPath(path))).join(", ");
    const statement =
      troubled.length === 1
        ? `${names} ${predicates[0]}`
        : `${count(troubled.length, "config")} (${names}) ${predicates[1]}`;
    return `${statement}: ${firstFew(causes).join("; ")}.`;
  });
}
