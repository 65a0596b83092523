// The compiler options that govern a file, with the defaults of the project's own TypeScript.
import { basename, resolve } from "node:path";
import type ts from "typescript";
import type { SourceFile } from "../file";
import { perFile } from "../memory";
import { otherBuildsOf, tsconfigOf, type Tsconfig } from "./tsconfigs";
import { typeScriptVersionOf } from "./typescript-version";

export interface CompilerOptions {
  readonly strictNullChecks: boolean;
  readonly checkJs: boolean;
  readonly noUncheckedIndexedAccess: boolean;
  readonly isolatedDeclarations: boolean;
  readonly isForEs5: boolean;
  /** Compiled for ES5 with no `downlevelIteration`, `for…of` and a spread take all for an array. */
  readonly iteratesByIndex: boolean;
  /** Its `lib`, or else its target, is known to declare no Map, Set or Iterable. */
  readonly hasOnlyEs5: boolean;
  /** Its `lib`, or else its target, declares `flatMap` and `Object.fromEntries`. */
  readonly hasEs2019: boolean;
}

type Given = Readonly<Record<string, unknown>>;

/** By name in a config, and by number in a checker. Those numbers are the same in every release. */
const OLD_TARGETS: readonly unknown[] = ["es3", "es5", 0, 1];
const ES2019 = 6;
const FIRST_NODE_MODULE = 100;

/** The checker's, else those of the file's config. Undefined if there is neither. */
export const compilerOptionsOf = perFile((file: SourceFile): CompilerOptions | undefined => {
  const path = resolve(file.path);
  const config = tsconfigOf(path);
  const checked = runningProgramOf(file)?.getCompilerOptions();
  if (!checked && !config) return undefined;
  const given: Given = checked ?? config?.options ?? {};
  const isRead = (checked ?? config?.options) !== undefined;
  // Of a config that cannot be read, assume what proves least.
  const hasOldDefaults = (): boolean => !isRead || isBeforeVersion6(path);
  const isCompiled = (by: Tsconfig): boolean =>
    basename(by.path) !== "jsconfig.json" && (file.isTypeScript || by.lists(path));
  const others = config
    ? otherBuildsOf(path, config).flatMap(({ options }) => (options ? [options] : []))
    : [];
  const builds = [...(!config || isCompiled(config) ? [given] : []), ...others];
  const oldBuilds = builds.filter((build) => targetsEs5(build) ?? hasOldDefaults());
  return {
    strictNullChecks: Boolean(given.strictNullChecks ?? given.strict ?? !hasOldDefaults()),
    checkJs: given.checkJs === true,
    noUncheckedIndexedAccess: given.noUncheckedIndexedAccess === true,
    isolatedDeclarations: [given, config?.options, ...others].some(
      (build) => build?.isolatedDeclarations === true,
    ),
    isForEs5: oldBuilds.length > 0,
    iteratesByIndex: oldBuilds.some((build) => !build.downlevelIteration),
    hasOnlyEs5: Array.isArray(given.lib)
      ? !given.lib.some((name) => /^(?:lib\.)?es(?![35])/i.test(String(name)))
      : (targetsEs5(given) ?? (isRead && (typeScriptVersionOf(path) ?? 6) < 6)),
    hasEs2019: declaresEs2019(given) ?? !hasOldDefaults(),
  };
});

/** The command starts its checker when it is first read, and takes its options from the same config. */
function runningProgramOf({ sourceCode }: SourceFile): ts.Program | undefined {
  const descriptor = Object.getOwnPropertyDescriptor(sourceCode.parserServices ?? {}, "program");
  return (descriptor?.value as ts.Program | null | undefined) ?? undefined;
}

/** Undefined if the options leave it to the default. */
function targetsEs5({ target, module }: Given): boolean | undefined {
  if (target !== undefined)
    return OLD_TARGETS.includes(typeof target === "string" ? target.toLowerCase() : target);
  const followsNode =
    typeof module === "number"
      ? module >= FIRST_NODE_MODULE && module < 2 * FIRST_NODE_MODULE
      : typeof module === "string" && /^node/i.test(module);
  return followsNode ? false : undefined;
}

/** Undefined if the options leave it to the default. */
function declaresEs2019({ lib, target }: Given): boolean | undefined {
  const isNew = (name: unknown): boolean =>
    /^(?:lib\.)?es(?:2019|20[2-9]\d|next)(?:\.full)?(?:\.d\.ts)?$/i.test(String(name));
  if (Array.isArray(lib)) return lib.some(isNew);
  return typeof target === "number"
    ? target >= ES2019
    : target === undefined
      ? undefined
      : isNew(target);
}

/** Where the version is not known, it may be. */
function isBeforeVersion6(path: string): boolean {
  return (typeScriptVersionOf(path) ?? 0) < 6;
}
