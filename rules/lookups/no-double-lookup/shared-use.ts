// const hit = map.get(key); if (hit) use(hit); else { const v = X; map.set(key, v); use(v); }
import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../core/file";
import { isCast } from "../../core/matching/casts";
import { tagsOf } from "../../core/matching/jsdoc";
import { contains, descendantsOf, isFunction, Syntax, type Node } from "../../core/matching/nodes";
import { reassignmentsOf, usesOf, variableOf } from "../../core/matching/scopes";
import { returnedBy, siblingOf, type Binding } from "../../core/matching/statements";
import { builderOf, declares, matchFill, type Fill } from "./fill";
import { planGetOrAdd } from "./get-or-add";
import { endsAt, isVariable, type Probe } from "./probe";
import type { Site } from "./site";
import { claim } from "./value-names";

/** They would be untrue of a value that has just been made. */
const NAMES_OF_HITS = /^(?:cache|existing|found|hit|known|memo|old|prev|stored)/;

export function matchSharedUse(probe: Probe): Site | undefined {
  const { lookup, missesOn, binding, hit, miss, first, last } = probe;
  const fill = binding && hit.length === 1 && missesOn !== 0 ? matchFill(lookup, miss) : undefined;
  const [onHit, onMiss, holder] = [hit[0], fill?.rest[0], fill?.holder];
  if (!binding || !fill || !holder || !onHit || !onMiss || fill.rest.length > 1) return undefined;
  if (
    ![onHit, onMiss].every(isSimple) ||
    !areAlike(onHit, binding, onMiss, holder) ||
    ![binding, holder].every((each) => each.keyword !== "var" && endsAt(each, last)) ||
    isVariable(returnedBy(onHit), binding.variable) ||
    reassignmentsOf(binding.variable).length > 0 ||
    reassignmentsOf(holder.variable).some((write) => contains(onMiss, write)) ||
    usesSteps(onMiss, fill) ||
    hasWrittenType(binding)
  )
    return undefined;

  const plan = planGetOrAdd(probe, fill, false);
  if (!plan) return undefined;
  const [{ name }, use] = takesHoldersName(probe, binding, holder, fill)
    ? [holder.name, onMiss]
    : [binding.name, onHit];
  return {
    ...plan,
    isNewShape: true,
    write(writer) {
      const end = tokensOf(use).at(-1)?.range[1] ?? use.range[1];
      writer.replaceStatements(first, first, `const ${name} = `, plan.call(writer));
      writer.replaceStatements(
        siblingOf(first, 1) as Node,
        last,
        writer.keepRange([use.range[0], end], use),
      );
    },
  };
}

function isSimple(statement: Node): boolean {
  return (
    (statement.type === Syntax.ExpressionStatement || statement.type === Syntax.ReturnStatement) &&
    fileOf(statement).sourceCode.getCommentsInside(statement).length === 0 &&
    !descendantsOf(statement).some(isFunction)
  );
}

/** Whether the statements differ only in that each names its own variable. */
function areAlike(onHit: Node, found: Binding, onMiss: Node, made: Binding): boolean {
  const spell = (statement: Node, { variable }: Binding): string => {
    const starts = usesOf(variable).map(({ range }) => range[0]);
    return JSON.stringify(
      tokensOf(statement).map(({ range, value }) => (starts.includes(range[0]) ? null : value)),
    );
  };
  return (
    usesOf(found.variable).some((use) => contains(onHit, use)) &&
    !usesOf(found.variable).some((use) => contains(onMiss, use) || isShorthand(use)) &&
    !usesOf(made.variable).some((use) => contains(onMiss, use) && isShorthand(use)) &&
    spell(onHit, found) === spell(onMiss, made)
  );
}

/** In `{ v }` the name is a key too. */
function isShorthand({ parent }: Node): boolean {
  return parent?.type === Syntax.Property && parent.shorthand;
}

/** All but the semicolon. */
function tokensOf(statement: Node): readonly TSESTree.Token[] {
  return fileOf(statement)
    .sourceCode.getTokens(statement)
    .filter(({ value }) => value !== ";");
}

/** A name that a step declares is not the one that a hit sees. */
function usesSteps(statement: Node, { steps, holder }: Fill): boolean {
  return descendantsOf(statement)
    .flatMap((node) => variableOf(node) ?? [])
    .some(
      (variable) => variable !== holder?.variable && steps.some((step) => declares(step, variable)),
    );
}

/** Such a type has the `undefined` that the test took out. */
function hasWrittenType({ name, value }: Binding): boolean {
  return name.typeAnnotation !== undefined || tagsOf(name, "type").length > 0 || isCast(value);
}

function takesHoldersName({ lookup }: Probe, found: Binding, made: Binding, fill: Fill): boolean {
  if (
    !NAMES_OF_HITS.test(found.name.name) ||
    /^(?:new|fresh|created)/.test(made.name.name) ||
    builderOf(fill)
  )
    return false;
  const block = found.statement.parent as Node;
  const isOwn = (node: Node): boolean => node === made.name || variableOf(node) === made.variable;
  return made.statement.parent === block || claim(made.name.name, lookup.call, block, isOwn);
}
