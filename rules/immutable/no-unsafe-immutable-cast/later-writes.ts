// Whether a collection can be changed after some place in the code has run.
import { mentionsOf, usageOf, usageOfPath } from "../../core/evidence";
import {
  isPath,
  iterationCalling,
  matchAssignment,
  matchMethodCall,
} from "../../core/matching/expressions";
import { rootOf } from "../../core/matching/imports";
import { isConstructor } from "../../core/matching/members";
import {
  ancestorsOf,
  consumerOf,
  contains,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  findVariable,
  isExported,
  isWritten,
  reassignmentsOf,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import { alwaysExits, siblingsOf } from "../../core/matching/statements";

/** Calls that keep their callback for later. Any other is taken to be done with it on return. */
const DEFERRING =
  /(?:^|\.)(?:on|once|add\w*Listener|subscribe|then|catch|finally|set(?:Timeout|Interval|Immediate)|queueMicrotask|nextTick|requestAnimationFrame)$/;

interface Subject {
  /** Where the name is declared. A property of `this` outlives every function. */
  readonly declaration: Node | undefined;
  /** Statements that give the name another collection. */
  readonly rebindings: readonly Node[];
}

/** A mention through which the value of `source` may be changed once `site` has run. */
export function writeAfter(site: Node, source: Node): Node | undefined {
  const path = originOf(source);
  if (!isPath(path)) return undefined;
  // A write through the cast's own result has a cast of its own, which is reported there.
  const own = usageOf(site).writes;
  const writes = usageOfPath(path).writes.filter(
    (write) => !contains(site, write) && !own.includes(write),
  );
  if (writes.length === 0) return undefined;
  const subject: Subject = {
    declaration: variableOf(rootOf(path))?.identifiers[0],
    rebindings: mentionsOf(path)
      .filter((mention) => isWritten(mention) && matchAssignment(consumerOf(mention)))
      .map((mention) => consumerOf(consumerOf(mention))),
  };
  const reach = reachFrom(site, subject);
  return writes.find((write) => canRun(write, site, reach, subject, []));
}

/** The first name of a collection that has been given others. */
function originOf(source: Node): Node {
  const variable = variableOf(source);
  const init = variable && reassignmentsOf(variable).length === 0 && declaratorOf(variable)?.init;
  const earlier = init ? variableOf(init) : undefined;
  const isAlias =
    init &&
    earlier &&
    reassignmentsOf(earlier).length === 0 &&
    (earlier.identifiers[0] as Node).range[0] < (variable.identifiers[0] as Node).range[0];
  return isAlias ? originOf(init) : unwrap(source);
}

/** The code that can run after the site while the name still holds the same collection. */
interface Reach {
  readonly code: readonly Node[];
  /** The name is given another collection before anything else can run. */
  readonly isCutOff: boolean;
}

function reachFrom(site: Node, { declaration, rebindings }: Subject): Reach {
  const code: Node[] = [];
  const outlives = (node: Node): boolean => !declaration || !contains(node, declaration);
  let exit: Node | undefined;
  let child = site;
  for (const parent of ancestorsOf(site)) {
    if (alwaysExits(child) && !exit && child.type !== Syntax.BlockStatement) exit = child;
    if (rebindings.includes(child)) return { code, isCutOff: true };
    for (const next of exit ? [] : partsAfter(child, parent)) {
      if (rebindings.includes(next)) return { code, isCutOff: true };
      code.push(next);
      if (alwaysExits(next)) {
        exit = next;
        break;
      }
    }
    if (parent.type === Syntax.TryStatement && parent.finalizer && child !== parent.finalizer)
      code.push(parent.finalizer);
    const jump = exit && lastOf(exit);
    if (
      isLoop(parent) &&
      jump?.type !== Syntax.ReturnStatement &&
      jump?.type !== Syntax.ThrowStatement
    ) {
      if (jump?.type !== Syntax.BreakStatement && outlives(parent)) code.push(parent);
      exit = undefined;
    } else if (parent.type === Syntax.SwitchStatement && jump?.type === Syntax.BreakStatement) {
      exit = undefined;
    } else if (isFunction(parent)) {
      if (!outlives(parent)) break;
      // It can be called again.
      if (!isConstructor(parent)) code.push(parent);
      exit = undefined;
    }
    child = parent;
  }
  return { code, isCutOff: false };
}

/** The statement that an exit ends with. Of two branches, either stands for both. */
function lastOf(exit: Node): Node {
  if (exit.type === Syntax.IfStatement) return lastOf(exit.consequent);
  return exit.type === Syntax.BlockStatement ? lastOf(exit.body.at(-1) as Node) : exit;
}

/** The parts of `parent` that can run once `child` is done. */
function partsAfter(child: Node, parent: Node): readonly Node[] {
  const after = (parts: readonly (Node | null)[]): Node[] =>
    parts.filter((part): part is Node => part !== null && part.range[0] >= child.range[1]);
  switch (parent.type) {
    case Syntax.IfStatement:
    case Syntax.ConditionalExpression:
      // Each is wrapped, since an exit from one branch does not end the other.
      return child === parent.test ? [parent] : [];
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return after(parent.arguments);
    case Syntax.ArrayExpression:
      return after(parent.elements);
    case Syntax.ObjectExpression:
      return after(parent.properties);
    case Syntax.SequenceExpression:
      return after(parent.expressions);
    case Syntax.VariableDeclaration:
      return after(parent.declarations);
    case Syntax.LogicalExpression:
    case Syntax.BinaryExpression:
      return after([parent.right]);
    case Syntax.SwitchStatement:
      return after(parent.cases).flatMap((each) =>
        each.type === Syntax.SwitchCase ? each.consequent : [],
      );
    case Syntax.TryStatement:
      return after([parent.handler]);
    case Syntax.ClassBody:
      return [];
    default:
      return after(siblingsOf(child));
  }
}

/** `calling` holds the functions whose callers are being searched. */
function canRun(
  node: Node,
  site: Node,
  reach: Reach,
  subject: Subject,
  calling: readonly Node[],
): boolean {
  if (isOfAnotherCollection(node, site, subject)) return false;
  const runner = runnerOf(node);
  if (contains(runner, site)) return reach.code.some((part) => contains(part, node));
  // A field's initializer and a constructor have run before anything else sees the object.
  if (!isFunction(runner) || isConstructor(runner) || calling.includes(runner)) return false;
  const callers = callersOf(runner);
  return callers
    ? callers.some((caller) => canRun(caller, site, reach, subject, [...calling, runner]))
    : !reach.isCutOff;
}

/** Whether every way from the site to the node gives the name another collection first. */
function isOfAnotherCollection(node: Node, site: Node, { rebindings }: Subject): boolean {
  return rebindings.some(
    (rebinding) =>
      rebinding.type === Syntax.ExpressionStatement &&
      rebinding.range[1] <= node.range[0] &&
      siblingsOf(rebinding).some((sibling) => contains(sibling, node)) &&
      !(site.range[0] >= rebinding.range[1] && site.range[1] <= node.range[0]),
  );
}

/** The places at which a function runs. Nothing, if it can run at any time. */
function callersOf(owner: Node): readonly Node[] | undefined {
  const { parent } = owner;
  const name =
    owner.type === Syntax.FunctionDeclaration
      ? owner.id
      : parent?.type === Syntax.VariableDeclarator
        ? parent.id
        : undefined;
  const variable =
    parent && name?.type === Syntax.Identifier ? findVariable(name.name, parent) : undefined;
  if (variable && isExported(variable)) return undefined;
  const mentions = variable ? usesOf(variable) : [owner];
  return mentions.every(runsAtOnce) ? mentions : undefined;
}

function runsAtOnce(callback: Node): boolean {
  const call = consumerOf(callback);
  if (call.type !== Syntax.CallExpression) return false;
  if (call.callee === wrapped(callback) || iterationCalling(callback)) return true;
  return !DEFERRING.test(matchMethodCall(call)?.name ?? textOf(call.callee));
}
