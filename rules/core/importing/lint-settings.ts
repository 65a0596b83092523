// What a project's lint configs say of imports, for where a file itself does not show it.
import { join, resolve } from "node:path";
import type { SourceFile } from "../file";
import { perFile } from "../memory";
import { foldersInRepository, readNames, readText } from "../project/disk";

export interface LintSettings {
  /** "groups" is `import/order`. The other two sort by the module's name alone. */
  readonly sorter: "groups" | "simple-import-sort" | "biome" | undefined;
  /** Whether a blank line parts two groups. */
  readonly partsGroups: boolean | undefined;
  /** Parents and siblings are groups of their own. */
  readonly partsRelatives: boolean;
  readonly putsTypesLast: boolean;
  /** `import/order` puts last what its groups do not name. */
  readonly putsAliasesLast: boolean;
  /** How the modules start that have a group of their own, their types included. */
  readonly pathGroups: readonly string[];
  readonly sortsModulesByCase: boolean;
  /** ESLint's `sort-imports`, which goes by the local names in braces. */
  readonly sortsNames: "byCase" | "ignoringCase" | undefined;
}

const CONFIG = /^(?:eslint\.config\.|\.eslintrc|\.oxlintrc|\.?biome\.json|package\.json$)/;

/** A config is a program, so its text is searched and never run. */
function configTextFor(path: string): string {
  return foldersInRepository(resolve(path))
    .flatMap((folder) =>
      (readNames(folder) ?? [])
        .filter((name) => CONFIG.test(name))
        .flatMap((name) => [name, readText(join(folder, name)) ?? ""]),
    )
    .join("\n");
}

/** What follows a rule's name, up to the next rule's severity, unless the rule is off. */
function optionsOf(rule: RegExp, text: string): string | undefined {
  const start = new RegExp(`${rule.source}["']?:[\\s[-]*["']?(?:error|warn|[12])\\b`).exec(text);
  if (!start) return undefined;
  const rest = text.slice(start.index + start[0].length);
  return rest.split(/:[\s[-]*["']?(?:error|warn|off|[012])\b/, 1)[0];
}

export const lintSettingsOf = perFile(({ path }: SourceFile): LintSettings => {
  const text = configTextFor(path);
  const groups = optionsOf(/\bimport(?:-x)?\/order/, text);
  const names = optionsOf(/(?<![\w/-])sort-imports/, text);
  const isSimple = groups === undefined && text.includes("simple-import-sort");
  const newlines = /newlines-between["']?:\s*["']?(always|never)/.exec(groups ?? "")?.[1];
  const other = /^\.?biome\.json/m.test(text) ? "biome" : undefined;
  return {
    sorter: groups === undefined ? (isSimple ? "simple-import-sort" : other) : "groups",
    partsGroups: isSimple || (newlines === undefined ? undefined : newlines === "always"),
    partsRelatives:
      newlines === "always" &&
      !/[[,]\s*\[[^[\]]*(?:parent[^[\]]*sibling|sibling[^[\]]*parent)/.test(groups?.slice(1) ?? ""),
    putsTypesLast: /sibling[^]*["'\s]type["'\s]/.test(groups ?? ""),
    putsAliasesLast: groups !== undefined && !/internal[^]*sibling|pathGroups/.test(groups),
    pathGroups: groups?.match(/(?<=pattern["']?:\s*["']?)[@\w][\w/-]*(?=\/\*)/g) ?? [],
    sortsModulesByCase:
      /alphabetize/.test(groups ?? "") && !/caseInsensitive\W+true/.test(groups ?? ""),
    sortsNames:
      names === undefined ? undefined : /ignoreCase\W+true/.test(names) ? "ignoringCase" : "byCase",
  };
});
