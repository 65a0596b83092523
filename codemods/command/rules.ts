import { rules } from "../../rules/catalog";
import { ruleName } from "../engine/selection";
import { pageOf } from "../report/rule-page";
import { colorsFor } from "../report/terminal";

export function listRules(): string {
  const { bold, dim } = colorsFor(process.stdout);
  const width = Math.max(...Object.keys(rules).map((name) => name.length));
  const entries = Object.entries(rules).map(([name, rule]) => {
    const traits = [rule.preset, rule.findsBug && "finds bugs", rule.hasFixes && "has fixes"];
    return `${bold(name.padEnd(width))}  ${dim(traits.filter(Boolean).join(", "))}\n  ${rule.description}\n`;
  });
  return `${entries.join("")}\n\`primkit rules <rule>\` explains one.\n`;
}

/** A rule's page of the manual. */
export function explainRule(word: string): string {
  const name = ruleName(word);
  const page = pageOf(name);
  if (page === undefined) return `${name}: ${rules[name]?.description ?? ""}\n`;
  const { bold } = colorsFor(process.stdout);
  return page.replace(/^<!--[^]*?-->\s*/gm, "").replace(/^#+ .*/gm, (heading) => bold(heading));
}
