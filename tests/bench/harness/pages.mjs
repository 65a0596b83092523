// Writes measured figures into a page of the manual.
import { readFileSync, writeFileSync } from "node:fs";
import * as prettier from "prettier";

const GENERATED = /(?<=<!-- begin generated figures -->\n)[^]*(?=<!-- end generated figures -->)/;

export function markdownTable(head, rows) {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

export function describeMachine({ cpu, cores, memoryGiB, platform }) {
  return `${cpu}, ${cores} cores, ${memoryGiB} GiB, ${platform}`;
}

export async function writeFigures(filepath, blocks) {
  const figures = `\n${blocks.join("\n\n")}\n\n`;
  const page = readFileSync(filepath, "utf8").replace(GENERATED, () => figures);
  const options = await prettier.resolveConfig(filepath);
  writeFileSync(filepath, await prettier.format(page, { ...options, filepath }));
}
