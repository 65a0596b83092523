// Tests, seeds and fixtures: code whose values never reach a user.
import { relative, resolve, sep } from "node:path";
import type { SourceFile } from "./file";
import { topLevelStatements } from "./importing/module-format";
import { nearestPackage } from "./importing/runtime-module";
import { requiredModule, rootOf } from "./matching/imports";
import { Syntax, type Node } from "./matching/nodes";
import { wordsOfName } from "./matching/words";
import { perFile } from "./memory";
import { repositoryOf } from "./project/disk";

/** These match a name's words, in lower case and parted by spaces. */
const ALWAYS = /\b(?:e2e|fixtures?|mocks?|seeders?|storybook|cypress|testdata)\b/;
const TEST_SUPPORT =
  /^(?:test|testing|spec) ?(?:utils?|utilities|helpers?|support|setup|data|kit|lib|factory|factories|harness|suites?)\b|^setup tests?$/;
const TEST_FOLDER =
  /^(?:(?:unit|integration|acceptance|functional|smoke|browser|api|ui|load|perf) )?(?:tests?|specs?|testing)$|^(?:playwright|bench|benchmarks?)$/;
const SEED =
  /^(?:(?:db|database|dev|demo|data) )?seed(?:s|ing)?$|^seed (?:data|db|database|dev|demo|\w+s)$|^populate (?:db|database)$/;

const TEST_FILE = /(?:^|[._])tests?(?:-d)?\.|[._-]spec\.|\.(?:cy|bench|story|stories|seeds?)\./i;
/** A wallet and a generator have seeds too. */
const OTHER_SEED = /mnemonic|bip-?39|entropy|\bprng\b/i;

const TEST_LIBRARY =
  /^(?:(?:node|bun):test|vitest|@jest|mocha|chai|ava|tape?|uvu|jasmine|qunit|sinon|supertest|cypress|@playwright\/test|@testing-library|@vue\/test-utils|@nestjs\/testing|@faker-js|faker|fishery)(?:\/|$)/;

/** Goes by the file's path within its project, and by what it imports. */
export const isTestFile = perFile((file: SourceFile): boolean => {
  const folders = routeOf(file.path);
  const name = folders.pop() ?? "";
  const names = [...folders, name.replace(/\.\w+$/, "")].map(wordsOfName);
  return (
    TEST_FILE.test(name) ||
    folders.some((folder) => TEST_FOLDER.test(wordsOfName(folder))) ||
    names.some((words) => ALWAYS.test(words) || TEST_SUPPORT.test(words)) ||
    (names.some((words) => SEED.test(words)) && !OTHER_SEED.test(file.text)) ||
    topLevelStatements(file)
      .flatMap(modulesLoadedBy)
      .some((module) => TEST_LIBRARY.test(module))
  );
});

/** The names that lead to a file from its repository, or else its package. */
function routeOf(filename: string): string[] {
  const path = resolve(filename);
  const root = repositoryOf(path) ?? nearestPackage(path)?.folder ?? process.cwd();
  const route = relative(root, path).split(sep);
  return route[0] === ".." ? route.slice(-1) : route;
}

function modulesLoadedBy(statement: Node): string[] {
  if (statement.type === Syntax.ImportDeclaration) return [statement.source.value];
  if (statement.type !== Syntax.VariableDeclaration) return [];
  return statement.declarations.flatMap(({ init }) => (init && requiredModule(rootOf(init))) ?? []);
}
