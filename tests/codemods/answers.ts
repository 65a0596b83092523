// All that the rules can ask of a parsed file, to compare the command's tree with ESLint's.
import { Linter } from "eslint";
import { expect } from "vitest";

export function answersOf(source) {
  const place = (part) => part && `${part.range} ${part.loc.start.line}:${part.loc.end.column}`;
  const shown = (parts) =>
    parts.map(
      (part) =>
        part && `${place(part)} ${/^#|\\u/.test(source.text.slice(...part.range)) || part.value}`,
    );
  const variableAt = (node) => {
    let [scope, variable] = [source.getScope(node), undefined];
    while (scope && !(variable = scope.set.get(node.name))?.defs.length) scope = scope.upper;
    if (!scope) return undefined;
    // The rules find the names in JSX tags by themselves.
    const uses = variable.references.filter(
      (use) => !use.init && use.identifier.type === "Identifier",
    );
    return {
      home: [scope.block, scope.variableScope.block].map(place),
      definitions: variable.defs.map(
        (one) => `${one.type} ${[one.name, one.node, one.parent].map(place)}`,
      ),
      uses: [
        ...new Set(
          uses.map(
            (use) => `${place(use.identifier)} ${use.identifier.parent.type} ${use.isWrite()}`,
          ),
        ),
      ].sort(),
    };
  };
  const answers = [];
  const visit = (node) => {
    if (!node) return;
    const isSmall = node.range[1] - node.range[0] < 200;
    if (node.parent)
      answers.push({
        node: `${node.type} ${place(node)} in ${node.parent.type}`,
        variable: node.type === "Identifier" && variableAt(node),
        around: shown([source.getTokenBefore(node), source.getTokenAfter(node)]),
        own: shown([...(isSmall ? source.getTokens(node) : []), ...source.getLastTokens(node, 2)]),
        bracket: place(source.getFirstToken(node, ({ value }) => value === "(")),
        comments: [source.getCommentsBefore, source.getCommentsInside, source.getCommentsAfter].map(
          (get) => shown(get.call(source, node)),
        ),
      });
    for (const key of source.visitorKeys[node.type].toSorted()) [node[key]].flat().forEach(visit);
  };
  visit(source.ast);
  return answers;
}

export function eslintsAnswers(code, languageOptions) {
  let answers;
  const create = ({ sourceCode }) => ({ Program: () => (answers = answersOf(sourceCode)) });
  const config = { plugins: { test: { rules: { ask: { create } } } }, rules: { "test/ask": 2 } };
  expect(
    new Linter().verify(code, { ...config, languageOptions }, { allowInlineConfig: false }),
  ).toEqual([]);
  return answers;
}
