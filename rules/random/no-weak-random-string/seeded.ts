// Generators whose seed is the time, or comes from `Math.random`.
import { isInvocation } from "../../core/matching/calls";
import { importedAs } from "../../core/matching/imports";
import { consumerOf, isFunction, Syntax, textOf, type Node } from "../../core/matching/nodes";
import { isExported, mentions, reassignmentsOf } from "../../core/matching/scopes";
import { wordsOfName } from "../../core/matching/words";
import type { Report } from "../../core/rule";
import { variableHolding } from "../helpers/bindings";
import { ingredientsOf, readsClock } from "../helpers/secrets/clock";
import { isMathRandom } from "../helpers/draws";
import { flowOf, type Trace } from "../helpers/secrets/flow";
import { nameGivenTo, secretAmong } from "../helpers/secrets/destinations";

const GENERATOR =
  /\b(?:seedrandom|seeded|seedable|p?rng|p?rand|random|lcg|pcg|alea|chance|mersenne|mt 19937|mulberry|split ?mix|sfc|xor ?shift|xoshiro|xoroshiro)\b/;

/** `seedrandom(Date.now())`, or a `let seed = Date.now()` that each draw works the next one out of. */
export function weaklySeeded(node: Node): Report<"seeded"> | undefined {
  const start = generatorAt(node) ?? stateAt(node);
  if (!start) return undefined;
  const flow = flowOf(start.trace);
  const name = secretAmong(flow, true) ?? flow.map(exportedStringMaker).find(Boolean);
  const source = readsClock(start.seed) ? "the clock" : "Math.random()";
  return name ? { node: start.trace.node, messageId: "seeded", data: { name, source } } : undefined;
}

interface Start {
  readonly trace: Trace;
  readonly seed: Node;
}

function isWeak(seed: Node): boolean {
  return readsClock(seed) || ingredientsOf(seed).some(isMathRandom);
}

function generatorAt(node: Node): Start | undefined {
  if (!isInvocation(node)) return undefined;
  const [seed] = node.arguments;
  if (!seed || node.callee.type === Syntax.CallExpression || isFunction(node.callee))
    return undefined;
  const imported = importedAs(node.callee);
  const origin = imported ? [imported.module, ...imported.path].join(" ") : "";
  // `randomInt(Date.now())` draws a number, where `new Random(Date.now())` makes a generator.
  const words = wordsOfName(`${origin} ${textOf(node.callee)}`).replace(
    /\brandom (?:int|integer|number|float|string)\b/g,
    "",
  );
  return GENERATOR.test(words) && isWeak(seed)
    ? { trace: { node, form: "generator" }, seed }
    : undefined;
}

function stateAt(node: Node): Start | undefined {
  const seed = node.type === Syntax.VariableDeclarator ? node.init : undefined;
  const variable = seed && variableHolding(seed);
  if (!seed || !variable || !/seed|rng/i.test(variable.name)) return undefined;
  const isStepped = reassignmentsOf(variable).some((write) => {
    const step = consumerOf(write);
    return (
      step.type === Syntax.AssignmentExpression &&
      (step.operator !== "=" || mentions(step.right, variable))
    );
  });
  return isStepped && isWeak(seed) ? { trace: { node: seed, form: "number" }, seed } : undefined;
}

/** Its callers are out of sight, and a seed of the time leaves them few enough strings to try. */
function exportedStringMaker({ node, form }: Trace): string | undefined {
  const variable = isFunction(node) && form === "text" ? variableHolding(node) : undefined;
  const name = variable && isExported(variable) ? nameGivenTo(node) : "";
  return /\brandom (?:chars|characters|string|str|hex)$/.test(wordsOfName(name)) ? name : undefined;
}
