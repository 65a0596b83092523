// The names that a component's markup turns into text, which not every host parses.
import { isComponentFile, type SourceFile } from "../../file";
import { withoutScripts } from "../../markup";
import { perFile } from "../../memory";
import { namesSerializedIn } from "./serializers";

/** Vue's `{{ name }}`, or Svelte's `{name}` where it is text, and no attribute. */
const SHOWN = /\{\{\s*([\w$]+)\s*\}\}|>\s*\{([\w$]+)\}\s*</g;

export const namesShownInTemplate = perFile(({ path, wholeText }: SourceFile): Set<string> => {
  if (!isComponentFile(path)) return new Set();
  const markup = withoutScripts(wholeText);
  const shown = Array.from(markup.matchAll(SHOWN), (match) => match.slice(1).join(""));
  return new Set([...namesSerializedIn(markup), ...shown]);
});
