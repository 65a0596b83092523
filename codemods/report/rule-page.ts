import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { OWN_PACKAGE } from "../files/manifest";

/** A rule's page of the manual, in Markdown. */
export function pageOf(name: string): string | undefined {
  const path = join(OWN_PACKAGE, "docs", "rules", `${name}.md`);
  return existsSync(path) ? readFileSync(path, "utf8") : undefined;
}
