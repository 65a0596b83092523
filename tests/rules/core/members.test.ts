import { expect, test } from "vitest";
import { parse } from "../../../codemods/syntax/parse";
import { fileTextOf, openFile } from "../../../rules/core/file";
import { accessesOf, membersNamed } from "../../../rules/core/matching/members";

const TEXT = `
class Box {
  #size = 1;
  size = 2;
  constructor(readonly label: string, private depth = 0) {}
  get 0() { return this.#size + this["size"]; }
}
const { size, label: title, "a-b": dashed } = { size: 1, label: "size", "a-b": [size] };
export const view = <Shelf size={box?.size} depth="1">{list[0] + box[size] + box["a-b"]}</Shelf>;
`;

function mentionsAfter(earlierQuestions, name) {
  const { ast } = openFile(fileTextOf("a.tsx", TEXT), parse(TEXT, "a.tsx"), {}).sourceCode;
  for (let count = 0; count < earlierQuestions; count++) accessesOf(`other${count}`, ast);
  return [accessesOf(name, ast), membersNamed(name, ast)].map((nodes) =>
    nodes.map(({ range }) => range),
  );
}

test.each(["size", "#size", "label", "depth", "0", "a-b"])(
  "the mentions of %s are the same, however many names were asked for before",
  (name) => {
    const first = mentionsAfter(0, name);
    expect(first.flat()).not.toHaveLength(0);
    expect(mentionsAfter(100, name)).toEqual(first);
  },
);
