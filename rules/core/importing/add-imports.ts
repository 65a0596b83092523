import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../file";
import { indentAt, insertAt, lineEndAt, quoted, semicolonIn, type Edit } from "../fixing/text";
import { Syntax, textOf, type Node } from "../matching/nodes";
import { perFile } from "../memory";
import { scriptBlocksOf } from "../script-blocks";
import { isDirective, leadingImportsIn, moduleLoadedBy } from "./leading-imports";
import { lintSettingsOf } from "./lint-settings";
import { moduleFormatOf, topLevelStatements } from "./module-format";
import { placeImport } from "./placement";
import { freeName, runtimeOf } from "./runtime-imports";

const placementIn = perFile(placeImport);

/** The edits that bring these runtime exports into the file, each under its free name. */
export function addImports(
  file: SourceFile,
  exports: readonly string[],
  leaving: readonly Node[],
): Edit[] {
  if (exports.length === 0) return [];
  const separator = moduleFormatOf(file) === "esm" ? " as " : ": ";
  const specifiers = [...new Set(exports)]
    .map((name) => {
      const local = freeName(name, file);
      return local === name ? name : name + separator + local;
    })
    .sort((a, b) => (sortKeyOf(a, file) < sortKeyOf(b, file) ? -1 : 1));
  const existing = existingSpecifiers(file)?.filter((entry) => !leaving.includes(entry));
  return existing?.length
    ? specifiers.map((specifier) => merge(file, existing, specifier))
    : [addStatement(file, specifiers, leaving)];
}

function sortKeyOf(specifier: string, file: SourceFile): string {
  const { sortsNames } = lintSettingsOf(file);
  const names = specifier.replace(/^type\s+/, "").split(/\s+as\s+|:\s*/);
  const name = names.at(sortsNames ? -1 : 0) ?? specifier;
  return sortsNames === "byCase" ? name : name.toLowerCase();
}

/** The names in braces of an import of the runtime that is in force for the whole file. */
const existingSpecifiers = perFile((file: SourceFile): readonly Node[] | undefined => {
  const { specifier } = runtimeOf(file);
  const statements = topLevelStatements(file);
  for (const [index, statement] of statements.entries()) {
    const module = moduleLoadedBy(statement);
    if (statement.type === Syntax.ImportDeclaration) {
      const named = statement.specifiers.filter(({ type }) => type === Syntax.ImportSpecifier);
      if (module === specifier && statement.importKind !== "type" && named.length > 0) return named;
    } else if (module === specifier && moduleFormatOf(file) !== "esm") {
      const holder =
        statement.type === Syntax.TSImportEqualsDeclaration ? statements[index + 1] : statement;
      const names = destructuredNames(holder, statement);
      if (names) return names;
    } else if (
      module === undefined &&
      !isDirective(statement) &&
      !leadingImportsIn(file).some(({ node }) => node === statement) &&
      moduleFormatOf(file) !== "esm"
    ) {
      // Code that runs before a `require` cannot use it.
      return undefined;
    }
  }
  return undefined;
});

function destructuredNames(holder: Node | undefined, loader: Node): readonly Node[] | undefined {
  if (holder?.type !== Syntax.VariableDeclaration) return undefined;
  const [{ id, init }] = holder.declarations;
  const takesModule =
    loader.type === Syntax.TSImportEqualsDeclaration
      ? init?.type === Syntax.Identifier && init.name === loader.id.name
      : init?.type !== Syntax.MemberExpression;
  const names: readonly TSESTree.Node[] =
    id.type === Syntax.ObjectPattern && takesModule ? id.properties : [];
  return names.length > 0 && names.every(({ type }) => type === Syntax.Property)
    ? names
    : undefined;
}

function merge(file: SourceFile, names: readonly Node[], specifier: string): Edit {
  const after = names.findLast(
    (name) => sortKeyOf(textOf(name), file) < sortKeyOf(specifier, file),
  );
  const first = names[0] as Node;
  const isOnePerLine = file.sourceCode.getTokenBefore(first)?.loc.end.line !== first.loc.start.line;
  const gap = isOnePerLine ? lineEndAt(file, first.range[0]) + indentAt(file, first.range[0]) : " ";
  if (!after) return insertAt(first.range[0], `${specifier},${gap}`);
  // A comment that ends a name's line stays with that name.
  const comma = file.sourceCode.getTokenAfter(after);
  const note =
    comma?.value === "," && isOnePerLine ? file.sourceCode.getCommentsAfter(comma)[0] : undefined;
  return note?.loc.start.line === after.loc.end.line
    ? insertAt(note.range[1], `${gap}${specifier},`)
    : insertAt(after.range[1], `,${gap}${specifier}`);
}

function addStatement(
  file: SourceFile,
  specifiers: readonly string[],
  leaving: readonly Node[],
): Edit {
  const { offset, neighbour, isAtLineStart, needsBlankLineAbove, needsBlankLineBelow } =
    placementIn(file);
  const lineEnd = lineEndAt(file, offset);
  const indent = indentAt(file, neighbour.range[0]);
  const next = topLevelStatements(file).find(({ range }) => range[0] >= offset);
  const end =
    semicolonIn(file) || (/[([`+\-/]/.test(next ? textOf(next).charAt(0) : "") ? ";" : "");
  const lines = importLines(file, specifiers).map((line) => line + end + lineEnd);
  const text = lines.join(indent) + (needsBlankLineBelow ? lineEnd : "");
  if (!isAtLineStart)
    return insertAt(offset, (touchesSvelteTag(file, offset) ? lineEnd : "") + text + indent);
  const takesPlace =
    neighbour.type === Syntax.ImportDeclaration &&
    neighbour.specifiers.length > 0 &&
    neighbour.specifiers.every((specifier) => leaving.includes(specifier));
  return insertAt(offset, (needsBlankLineAbove && !takesPlace ? lineEnd : "") + indent + text);
}

/** After an import that touches `<script>`, svelte-check puts the snippets out of the script's scope. */
function touchesSvelteTag({ path, wholeText }: SourceFile, offset: number): boolean {
  // A host that lints one script at a time counts from its start.
  return (
    path.endsWith(".svelte") &&
    (offset === 0 || scriptBlocksOf(wholeText, true).some(({ span }) => span[0] === offset))
  );
}

/** As the file's first import has it. */
const bracePaddingIn = perFile(
  ({ text }: SourceFile): string => /(?:import|const) \{( ?)\w/.exec(text)?.[1] ?? " ",
);

function importLines(file: SourceFile, specifiers: readonly string[]): string[] {
  const module = quoted(file, runtimeOf(file).specifier);
  const padding = bracePaddingIn(file);
  const names = `{${padding}${specifiers.join(", ")}${padding}}`;
  switch (moduleFormatOf(file)) {
    case "commonjs":
      // In TypeScript, a bare `require` gives `any`.
      return [
        `const ${names} = require(${module})${file.isTypeScript ? ` as typeof import(${module})` : ""}`,
      ];
    case "equals": {
      const namespace = freeName("primkit", file);
      return [`import ${namespace} = require(${module})`, `const ${names} = ${namespace}`];
    }
    default:
      return [`import ${names} from ${module}`];
  }
}
