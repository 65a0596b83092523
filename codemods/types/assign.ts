import { dirname } from "node:path";

import ts from "typescript";

import { isComponent, isTypeScript } from "../files/kinds";
import { packageOf } from "../files/manifest";
import { ancestorsOf, isWithin, nearestWith } from "../files/paths";
import { groupBy } from "../group-by";
import { type Config, configIn, withReferences } from "./configs";
import { warningsAbout } from "./warnings";

/** Which program gives a file its types. Plain data, so that it can enter a worker thread. */
export interface ProjectSpec {
  readonly configPath?: string | undefined;
  /** Set if no config lists the files: the folder whose ambient declarations they can see. */
  readonly inferredIn?: string | undefined;
}

export interface Assignment {
  readonly projects: { spec: ProjectSpec; files: string[] }[];
  readonly untyped: string[];
  /** The files that need no types, and would have had none. */
  readonly alsoUntyped: string[];
  readonly warnings: string[];
}

/** The configs that could list a file, nearest first, up to the root of its repository. */
function configsAbove(folder: string): Config[] {
  const top = nearestWith(".git", folder);
  return [...ancestorsOf(folder)]
    .filter((ancestor) => top === undefined || isWithin(top, ancestor))
    .flatMap((ancestor) => configIn(ancestor) ?? [])
    .flatMap(withReferences);
}

function homeOf(file: string, configs: Config[]): { config?: Config; inferredIn?: string } {
  const root = packageOf(file) ?? (isWithin(process.cwd(), file) ? process.cwd() : dirname(file));
  // A broken config may have been meant to list the file.
  const isOwn = ({ path }: Config): boolean => isWithin(root, path);
  const listing = configs.find(({ files }) => files.has(file));
  const config = listing ?? configs.find((each) => each.fault && isOwn(each));
  if (config) return { config };

  // A test or script that the config leaves out still lives by its paths and its strictness.
  const nearest = configs.find((each) => isOwn(each) && each.files.size > 0);
  return nearest && isTypeScript(file)
    ? { config: nearest }
    : { config: nearest, inferredIn: root };
}

/** The project of each of `files`. The `others` of the run have nothing for the rules. */
export function assignProjects(files: readonly string[], others: readonly string[]): Assignment {
  const untyped = files.filter(isComponent);
  const used = new Set<Config>();
  const homes: { file: string; spec: ProjectSpec }[] = [];

  for (const [folder, siblings] of groupBy(files, dirname)) {
    const configs = configsAbove(folder);
    for (const file of siblings.filter((each) => !isComponent(each))) {
      const { config, inferredIn } = homeOf(file, configs);
      if (config) used.add(config);
      if (config?.fault) untyped.push(file);
      else homes.push({ file, spec: { configPath: config?.path, inferredIn } });
    }
  }

  const broken = [...used].filter(({ fault }) => fault);
  const hasBrokenConfig = (file: string): boolean =>
    broken.some((config) => config.files.has(file) || isWithin(dirname(config.path), file)) &&
    !!homeOf(file, configsAbove(dirname(file))).config?.fault;
  const alsoUntyped = others.filter((file) => isComponent(file) || hasBrokenConfig(file));

  const groups = groupBy(homes, ({ spec }) => JSON.stringify(spec));
  const projects = Array.from(groups, ([key, group]) => ({
    spec: JSON.parse(key) as ProjectSpec,
    files: group.map(({ file }) => file),
  }));
  return { projects, untyped, alsoUntyped, warnings: warningsAbout([...used]) };
}

export interface CompilerView {
  readonly isListed: boolean;
  /** Imports must be written as Node wants them. */
  readonly followsNode: boolean;
  /** Whether a specifier leads to the project's own code, through `paths` or the like. */
  isAlias(specifier: string): boolean;
}

/** What a file's config says of its imports. */
export function compilerViewOf(file: string): CompilerView | undefined {
  const { config } = homeOf(file, configsAbove(dirname(file)));
  if (!config) return undefined;
  const { options } = config.parsed;
  const { module = ts.ModuleKind.ESNext } = options;
  return {
    isListed: config.files.has(file),
    followsNode: module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext,
    isAlias: (specifier) =>
      ts.resolveModuleName(specifier, file, options, ts.sys).resolvedModule
        ?.isExternalLibraryImport === false,
  };
}
