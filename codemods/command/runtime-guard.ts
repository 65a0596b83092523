import { dirname } from "node:path";

import { RUNTIME } from "../../rules/core/importing/runtime-module";
import { Refusal } from "../errors";
import { type ImportFault, importFaultOf } from "../files/runtime";
import { ownerOf } from "../files/workspace";
import { groupBy } from "../group-by";
import { printWarning } from "../report/terminal";
import { listed } from "./guards";

interface Importer {
  readonly path: string;
  readonly helpers: readonly string[];
}

type Fault = ImportFault & { readonly owner: string };

const OR_VENDOR = "or copy the runtime in, with no new dependency: primkit migrate --vendor";

function ownersOf(faults: readonly Fault[]): string {
  const owners = [...new Set(faults.map(({ owner }) => owner))];
  return listed(owners)
    .map((folder) => (folder === "." ? "this package" : folder))
    .join(", ");
}

function refusalFor({ kind, cause, specifier }: Fault, from: string, where: string): Refusal {
  const subject = `The rewrites import "${from}", which`;
  if (kind === "unlisted")
    return new Refusal(
      `${subject} is not declared by ${where}. A published package takes nothing from its workspace's root.`,
      [`Add "${from}" to its dependencies, or leave it out of the run,`, OR_VENDOR],
    );
  const remedy =
    specifier === RUNTIME
      ? "Install the `primkit` package there, which `primkit init` sets up,"
      : "Install it there, or correct `from`,";
  const reason = kind === "broken" ? `: ${cause ?? ""}` : "";
  return new Refusal(`${subject} does not resolve from ${where}${reason}.`, [remedy, OR_VENDOR]);
}

/** Why these files should not import the runtime. One that loads but is not declared is warned of. */
export function runtimeRefusal(
  importers: readonly Importer[],
  from: string | undefined,
): Refusal | undefined {
  const faults = importers.flatMap(({ path, helpers }) => {
    const fault = importFaultOf(path, from, helpers);
    return fault ? { ...fault, owner: ownerOf(path) ?? dirname(path) } : [];
  });
  const grave = faults.filter(({ kind }) => kind !== "undeclared");
  const [first] = grave;
  if (first) {
    const alike = grave.filter(({ kind, cause }) => kind === first.kind && cause === first.cause);
    return refusalFor(first, from ?? first.specifier, ownersOf(alike));
  }
  for (const [specifier, group] of groupBy(faults, (fault) => fault.specifier))
    printWarning(
      `"${specifier}" resolves, but is not declared by ${ownersOf(group)}, so a fresh install may lack it. ${specifier === RUNTIME ? "`primkit init` sets it up." : "Add it to package.json."}`,
    );
  return undefined;
}
