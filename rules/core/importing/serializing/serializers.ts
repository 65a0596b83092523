// The functions, of other packages and other files, that turn an argument into text.
import { resolve } from "node:path";
import { fileOf } from "../../file";
import { propertyName } from "../../matching/expressions";
import { importedAs } from "../../matching/imports";
import { Syntax, textOf, unwrap, type Node } from "../../matching/nodes";
import { resolveConstant } from "../../matching/scopes";
import { perSavedFile, readText } from "../../project/disk";
import { resolveImport } from "../../project/module-graph";

const SERIALIZERS = new Set([
  // Playwright, Puppeteer, WebDriver, TestCafe and extensions run it in a page.
  ...["evaluate", "evaluateAll", "evaluateHandle", "evaluateOnNewDocument", "$eval", "$$eval"],
  ...["addInitScript", "waitForFunction", "executeScript", "executeAsyncScript", "execute"],
  ...["executeAsync", "ClientFunction", "eval"],
  // These run it on another thread, a GPU or a database.
  ...[
    "greenlet",
    "workerize",
    "useWorker",
    "useWebWorkerFn",
    "createKernel",
    "mapReduce",
    "$where",
  ],
  ...["runOnUI", "useAnimatedStyle", "useAnimatedProps", "useDerivedValue", "useAnimatedReaction"],
]);
const SAYS_IT_SERIALIZES =
  /(?:In|On|As|To)(?:Web)?(?:Worker|Thread|Isolate|Page|Browser|Sandbox)$|^(?:serialize|stringify)F(?:n|unc)|^inlineWorker$/;
const SERIALIZING_CALLEE =
  /^cy\.origin$|pool(?:\(\))?\.(?:exec|run)$|^util\.format$|\.toString\.(?:call|apply)$/i;
const SERIALIZING_MODULE = /^(?:serialize-javascript|greenlet|workerize|paralleljs|workly)$/;

/** Going by its name, or its package's. */
export function isKnownSerializer(callee: Node): boolean {
  const inner = unwrap(callee);
  const imported = importedAs(inner);
  const isMember = inner.type === Syntax.MemberExpression;
  const own = isMember ? propertyName(inner) : "name" in inner ? inner.name : undefined;
  return (
    [own, imported?.path.at(-1)].some(
      (name) =>
        typeof name === "string" && (SERIALIZERS.has(name) || SAYS_IT_SERIALIZES.test(name)),
    ) ||
    SERIALIZING_MODULE.test(imported?.module ?? "") ||
    (isMember && SERIALIZING_CALLEE.test(textOf(inner).slice(-20)))
  );
}

/** Source that is called where it is put in: `(${job})()`, `"(" + job + ")()"` or `(%s)()`. */
export const CALLED_SOURCE = /\(\$\{([^{}]+)\}\)\(|\(["']\s*\+([^+\n]+)\+\s*["']\)\(|\(%s\)\(/g;

/** Whether it is, or is a method of, something from a file of the project that writes such source. */
export function isOfSourceWriter(callee: Node): boolean {
  const inner = unwrap(callee);
  const owner = inner.type === Syntax.MemberExpression ? resolveConstant(inner.object) : inner;
  const imported = importedAs(owner.type === Syntax.NewExpression ? owner.callee : owner);
  const path = imported && resolveImport(imported.module, resolve(fileOf(callee).path));
  return path !== undefined && writesSource(path) === true;
}

export const writesSource = perSavedFile((path) => writesUnnamedSource(readText(path) ?? ""));

/** Whether some plain text writes such source of a function that it does not name, which may be any. */
export function writesUnnamedSource(text: string): boolean {
  return Array.from(text.matchAll(CALLED_SOURCE)).some(([, inTemplate, added]) => {
    const slot = (inTemplate ?? added ?? "").trim().replace(/\.toString\(\)$/, "");
    if (!/^[\w$]+$/.test(slot)) return !slot.includes("(") || /String\b/.test(slot);
    const name = slot.replaceAll("$", "\\$");
    const declared = new RegExp(String.raw`\b(?:function|class) ${name}\b|\bconst ${name} =.*`);
    const [declaration] = declared.exec(text) ?? [];
    return (
      declaration === undefined ||
      /^const [\w$]+ = (?:[\w$.]+\.toString\b|String\()/.test(declaration)
    );
  });
}

/** Whether a function from another file of the project does so, going by that file's plain text. */
export function isImportedSerializer(callee: Node, position: number): boolean {
  const imported = importedAs(callee);
  return (
    imported !== undefined &&
    definitionsOf(imported.path.at(-1), imported.module, resolve(fileOf(callee).path)).some(
      (definition) => stringifies(definition, position),
    )
  );
}

const DEEPEST_REEXPORT = 2;
const LONGEST_DEFINITION = 3000;

/** The text of the export with this name, or of the default one, from its parameters on. */
function definitionsOf(
  name: string | undefined,
  specifier: string,
  importer: string,
  depth = 0,
): string[] {
  const path = /[^\w$]/.test(name ?? "") ? undefined : resolveImport(specifier, importer);
  if (path === undefined) return [];
  const text = readText(path) ?? "";
  const alias = /(?:export default|module\.exports =) ([\w$]+);?$/m.exec(text)?.[1];
  const start = (name ?? alias)?.replaceAll("$", "\\$") ?? "export default|module\\.exports";
  const head = String.raw`(?<![\w$])(?:${start})(?:\s*[=:])?\s*(?:async\s*)?(?:function\b\s*[\w$]*\s*)?(?:<.*?>(?=\())?(?=\(|[\w$]+\s*=>)`;
  const found = Array.from(text.matchAll(new RegExp(head, "g")), ({ 0: match, index }) =>
    text.slice(index + match.length, index + LONGEST_DEFINITION).replace(/\n(?![\s)]|}\))[^]*/, ""),
  );
  if (found.length > 0 || name === undefined || depth >= DEEPEST_REEXPORT) return found;
  return Array.from(text.matchAll(/^export (\*|\{[^}]*\}) from ["']([^"']+)/gm)).flatMap(
    ([, names = "", source = ""]) =>
      names === "*" || names.includes(name) ? definitionsOf(name, source, path, depth + 1) : [],
  );
}

function stringifies(definition: string, position: number): boolean {
  const rest = /^\([^)]*\.\.\.([\w$]+)/.exec(definition)?.[1];
  if (rest !== undefined && definition.includes(`${rest}.join(`)) return true;
  const parameter = parametersOf(definition)[position];
  return parameter !== undefined && namesSerializedIn(definition).has(parameter);
}

const NAME = /(?<![\w$.])([\w$]+)/.source;
/** Each starts at a mark, and looks back for what is before it: marks are far rarer than names. */
const CONVERSION = new RegExp(
  [
    String.raw`\.toString\b(?<=${NAME}\??\.toString)|\+(?=\s*["'\`])(?<=${NAME}\s*\+)|\$\{\s*${NAME}\s*\}`,
    String.raw`\((?=\s*${NAME}\s*[,)])(?<=(?:String|toString\.call|evaluate\w*|executeScript|addInitScript|[fF]unction(?:Body|Content|Source|Text))\()`,
    String.raw`\+(?<=["'\`]\s*\+)\s*${NAME}(?![\w$.([])`,
    String.raw`Blob\(\[[^\]]*?${NAME}\s*[,\]]|\bfunc:\s*${NAME}\s*[,}]`,
  ].join("|"),
  "g",
);

/** The names that some plain text turns into text. */
export function namesSerializedIn(text: string): Set<string> {
  // Of the groups, only the one that matched is joined.
  return new Set(Array.from(text.matchAll(CONVERSION), (match) => match.slice(1).join("")));
}

/** The name that each parameter starts with. */
function parametersOf(definition: string): (string | undefined)[] {
  const starts = [definition.startsWith("(") ? 1 : 0];
  let depth = 0;
  for (const { 0: mark, index } of definition.matchAll(/=>|[()[\]{}<>,]/g)) {
    if ("([{<".includes(mark)) depth++;
    else if (")]}>".includes(mark)) depth--;
    else if (mark === "," && depth === 1) starts.push(index + 1);
    if (depth <= 0) break;
  }
  return starts.map((start) => /^\s*([\w$]+)/.exec(definition.slice(start))?.[1]);
}
