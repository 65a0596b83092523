// Names that Svelte or Vue compiles into more than a plain variable.
import { fileOf } from "../file";
import { isMarkup } from "../markup";
import { ancestorsOf, isReference, Syntax, textOf, unwrap, type Node } from "./nodes";
import { Definition, isExported, variableOf } from "./scopes";

const SIGNAL = /^(?:\$(?:state|derived|props|ref|shallowRef|computed)|defineProps)\b/;

/** Reading it may give a proxy of what it was assigned, as a prop does that is bound to a `$state`. */
export function holdsProxy(name: Node): boolean {
  if (/^\$(?:state|ref|props)$/.test(makerOf(name))) return true;
  const variable = fileOf(name).path.endsWith(".svelte") ? variableOf(name) : undefined;
  return variable !== undefined && isExported(variable);
}

/** Whether to read it, or in Svelte's `$:` and markup only to name it, makes the code rerun. */
export function isReactiveName(name: Node): boolean {
  if (!isReference(name)) return false;
  if (SIGNAL.test(makerOf(name))) return true;
  if (!fileOf(name).path.endsWith(".svelte")) return false;
  return /^\$\w/.test(textOf(name)) || (textOf(name) !== "undefined" && isTrackedByName(name));
}

function isTrackedByName(name: Node): boolean {
  return ancestorsOf(name).some((node) =>
    node.type === Syntax.LabeledStatement
      ? node.label.name === "$"
      : isMarkup(node) && (node.type as string) !== "SvelteScriptElement",
  );
}

/** What its declaration calls. */
function makerOf(name: Node): string {
  const [definition] = variableOf(name)?.defs ?? [];
  const init = definition?.type === Definition.Variable ? definition.node.init : undefined;
  const call = init && unwrap(init);
  return call?.type === Syntax.CallExpression ? textOf(call.callee) : "";
}
