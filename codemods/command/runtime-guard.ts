import { dirname } from "node:path";

import { RUNTIME } from "../../rules/core/importing/runtime-module";
import { Refusal } from "../errors";
import { type ImportFault, importFaultOf } from "../files/runtime";
import { declares, ownerOf } from "../files/workspace";
import { groupBy } from "../group-by";
import { printWarning } from "../report/terminal";
import type { Importer } from "../vendor/changes";
import { listed } from "./guards";

type Fault = ImportFault & { readonly owner: string };

function ownersOf(faults: readonly Fault[]): string {
  const owners = [...new Set(faults.map(({ owner }) => owner))];
  return listed(owners)
    .map((folder) => (folder === "." ? "this package" : folder))
    .join(", ");
}

function remedyFor({ kind, specifier, owner }: Fault): string {
  if (specifier !== RUNTIME)
    return kind === "unlisted"
      ? "Add it to the dependencies there,"
      : "Install it there, or correct `from`,";
  if (kind === "unlisted") return "Add it to the dependencies there, or run `primkit init`,";
  return kind === "missing" && declares(owner, RUNTIME)
    ? "Install the `primkit` package: it is declared, so run your package manager's install,"
    : "Install the `primkit` package there, which `primkit init` sets up,";
}

function refusalFor(fault: Fault, from: string, where: string): Refusal {
  const { kind, cause = "" } = fault;
  const complaint =
    kind === "unlisted"
      ? `is not declared by ${where}. A published package takes nothing from its workspace's root`
      : `does not resolve from ${where}${kind === "broken" ? `: ${cause}` : ""}`;
  return new Refusal(`The rewrites import "${from}", which ${complaint}.`, [
    remedyFor(fault),
    "or copy the runtime in, with no new dependency: primkit migrate --vendor",
  ]);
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
