// Whether code can lead back to the function that it stands in.
import { parse } from "node:path";
import { fileOf } from "../file";
import { isInvocation, type Invocation } from "../matching/calls";
import { iterationCalling, matchMethodCall } from "../matching/expressions";
import { importedAs } from "../matching/imports";
import { accessesOf, isClass, isConstructor, type ClassNode } from "../matching/members";
import {
  evaluatedIn,
  isFunction,
  runnerOf,
  Syntax,
  textOf,
  type FunctionNode,
  type Node,
} from "../matching/nodes";
import { Definition, globalNameOf, isWritten, variableOf } from "../matching/scopes";
import { perNode } from "../memory";
import { importedText } from "../project/imported-text";
import { fieldOf } from "./escapes/fields";
import { argumentsCalledBy, isData, possibleCallbacksOf } from "./flows/callbacks";
import { flowInto, originsOf } from "./flows/origins";
import { gettersNamed, settersNamed } from "./flows/properties";
import type { Answer } from "./kinds";
import { CUSTOM } from "./types/file-type";
import { inferType } from "./types/inference";

/** "unknown" is left for a call of what the file's callers supply, or of a module that imports it back. */
export function canRecurse(code: Node): Answer {
  const owner = runnerOf(code);
  if (owner.type === Syntax.Program) return "no";
  const reached = new Set([code]);
  for (const part of reached) {
    for (const callee of calledBy(part)) {
      if (callee === owner) return "yes";
      for (const next of isFunction(callee) ? runByCalling(callee) : [callee]) reached.add(next);
    }
  }
  const mayLeadBack =
    partsOf(code).calls.flatMap(calleeOf).some(isSupplied) ||
    [...new Set([...reached].flatMap(modulesCalledBy))].some((module) => callsBack(module, owner));
  return mayLeadBack ? "unknown" : "no";
}

/** The body, and the parameters that have defaults or take their argument apart. */
function runByCalling({ body, params }: FunctionNode): Node[] {
  return [body, ...params.filter(({ type }) => type !== Syntax.Identifier)];
}

/** The modules whose exports the code calls. */
const modulesCalledBy = perNode((code: Node): string[] => [
  ...new Set(partsOf(code).calls.flatMap(({ callee }) => importedAs(callee)?.module ?? [])),
]);

/** Whether the module imports the owner's file, and names the owner. */
function callsBack(module: string, owner: Node): boolean {
  const { path } = fileOf(owner);
  const text = importedText(module, path);
  if (text === undefined) return false;
  const [name, stem] = [nameOf(owner), parse(path).name];
  if (!text.includes(stem) || (name !== undefined && !text.includes(name))) return false;
  return Array.from(text.matchAll(RELATIVE_IMPORT)).some(
    ([, specifier = ""]) => parse(specifier).name === stem,
  );
}

function nameOf(owner: Node): string | undefined {
  const named = "id" in owner && owner.id ? owner : owner.parent;
  const name = named && ("id" in named ? named.id : "key" in named ? named.key : undefined);
  return name?.type === Syntax.Identifier ? name.name : undefined;
}

const RELATIVE_IMPORT =
  /(?:^\s*(?:import|export)\b(?!\s+type\b)[^;"']*|\brequire\s*\(\s*)["'](\.[^"']*)["']/gm;

/** The functions that evaluating the code may call, and the initial values of fields that it may run. */
const calledBy = perNode((code: Node): Node[] => {
  const { calls, members, unspelled } = partsOf(code);
  const { parent } = code;
  // What a function is given was counted at the call that gave it, and other calls do not matter.
  const given: Node[] = parent && isFunction(parent) && parent.body === code ? parent.params : [];
  const isGiven = (node: Node): boolean => node.type === Syntax.Identifier && given.includes(node);
  // No call names the items that `map` and its like give.
  const takesItems = parent && given.length > 0 && iterationCalling(parent) !== undefined;
  const callees = originsOf(
    [...calls.flatMap(calleeOf), ...calls.flatMap(argumentsCalledBy), ...unspelled],
    takesItems ? undefined : isGiven,
  );
  // A function that is passed may be called at once, as by `map`.
  const passed = originsOf(
    [...calls.flatMap(possibleCallbacksOf), ...callees.flatMap(boundArgumentsOf)],
    (node) => isGiven(node) || isData(node),
  );
  return [
    ...[...callees, ...passed].filter(isFunction),
    ...withSuperclasses(callees).flatMap(runByConstructing),
    ...members.flatMap(gettersNamed),
    ...members.flatMap(settersNamed),
  ];
});

interface Parts {
  readonly calls: Invocation[];
  readonly members: Node[];
  /** What is called with no parentheses: a tag, or a literal's method that converts or iterates it. */
  readonly unspelled: Node[];
}

const partsOf = perNode((code: Node): Parts => {
  const [calls, members, unspelled]: [Invocation[], Node[], Node[]] = [[], [], []];
  for (const part of evaluatedIn(code)) {
    const { type } = part;
    if (type === Syntax.MemberExpression) members.push(part);
    else if (isInvocation(part)) calls.push(part);
    else if (type === Syntax.ObjectPattern) members.push(...part.properties);
    else if (type === Syntax.TaggedTemplateExpression) unspelled.push(part.tag);
    else if (type === Syntax.Property && isImplicit(part.key)) unspelled.push(part.value);
  }
  return { calls, members, unspelled };
});

function calleeOf(call: Invocation): Node[] {
  const method = matchMethodCall(call);
  // The file may make a function global by assigning it, as in `window.walk = …`.
  const global = globalNameOf(call.callee);
  if (global) return accessesOf(global, call).filter(isWritten);
  // An item of an array is no method of it.
  if (!method || /^\d/.test(method.name)) return [call.callee];
  if (method.name === "call" || method.name === "apply") return [method.receiver];
  if (flowInto(call.callee).sources.length === 0) return [];
  return (inferType(method.receiver).className ?? CUSTOM) === CUSTOM ? [call.callee] : [];
}

function boundArgumentsOf(origin: Node): readonly Node[] {
  return matchMethodCall(origin, "bind")?.args.slice(1) ?? [];
}

function withSuperclasses(origins: readonly Node[]): ClassNode[] {
  const classes = new Set(origins.filter(isClass));
  for (const { superClass } of classes)
    for (const base of superClass ? originsOf([superClass]).filter(isClass) : []) classes.add(base);
  return [...classes];
}

/** With the methods that the language calls on an instance, to iterate or convert it. */
function runByConstructing(origin: ClassNode): Node[] {
  return origin.body.body.flatMap((member) => {
    if (member.type === Syntax.PropertyDefinition) return member.value ?? [];
    if (member.type !== Syntax.MethodDefinition) return [];
    return isConstructor(member.value) || isImplicit(member.key) ? member.value : [];
  });
}

function isImplicit(key: Node): boolean {
  return /^Symbol\.(?:iterator|toPrimitive)$|^(?:valueOf|toString)$/.test(textOf(key));
}

/** A parameter, or a field that holds one, of a function that other code calls. */
function isSupplied(callee: Node): boolean {
  const isOwn = callee.type === Syntax.Identifier || fieldOf(callee) !== undefined;
  return (
    isOwn &&
    originsOf([callee]).some(
      (origin) =>
        variableOf(origin)?.defs[0]?.type === Definition.Parameter && flowInto(origin).isOpen,
    )
  );
}
