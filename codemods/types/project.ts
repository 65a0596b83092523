import { resolve } from "node:path";

import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";

import type { Types } from "../engine/migration";
import type { Changes, Diagnostic } from "../engine/self-check";
import { isDeclaration, isTypeScript } from "../files/kinds";
import type { ProjectSpec } from "./assign";
import { messageOf } from "./configs";
import { looksTheSame } from "./declarations";
import { type IsPendingRuntime, ProgramFactory } from "./host";
import { inputsOf } from "./inputs";
import { counterpartOf } from "./node-map";
import { deepestOf, resetBinder } from "./overflow";
import { forgetSharedFiles } from "./shared-files";

/** A checker suggests a spelling for its first ten unknown names only, under another code. */
const WITHOUT_SUGGESTION: ReadonlyMap<number, number> = new Map([
  [2552, 2304],
  [2833, 2503],
]);

/** One TypeScript project. No program is made until a rule or the self-check needs it. */
export class Project implements Types {
  readonly #inputs: ts.CreateProgramOptions;
  readonly #factory: ProgramFactory;
  #texts: Changes;
  #current: ts.Program | undefined;
  #trial: { changes: Changes; program: ts.Program } | undefined;
  #lastChecked: string | undefined;

  constructor(
    spec: ProjectSpec,
    texts: Changes,
    emptied: ReadonlySet<string>,
    isPendingRuntime: IsPendingRuntime,
    wantsDiagnostics: boolean,
  ) {
    this.#texts = texts;
    this.#inputs = inputsOf(spec, [...texts.keys()]);
    this.#factory = new ProgramFactory(this.#inputs, emptied, isPendingRuntime, wantsDiagnostics);
  }

  /** What typescript-eslint's parser would hand the rules. */
  readonly servicesFor = (path: string): object => {
    const program = (): ts.Program => {
      const current = this.#programWith(new Map());
      current.getTypeChecker(); // Binding sets the nodes' parents.
      return current;
    };
    const get = (node: TSESTree.Node): ts.Node | undefined => {
      const file = program().getSourceFile(path);
      return file && counterpartOf(node, file);
    };
    return {
      get program() {
        return program();
      },
      esTreeNodeToTSNodeMap: { get },
    };
  };

  affectedBy(changes: Changes): string[] {
    const paths = [...changes.keys()];
    const isChecked = (path: string): boolean => this.#isChecked(path);
    if (paths.length === 0 || !this.#inputs.rootNames.some(isChecked)) return [];

    const after = this.#programWith(changes);
    const affected = new Set(paths.filter(isChecked));
    // Checking a file first leaves the types that its declarations need at hand.
    for (const path of affected) this.diagnosticsOf(path, changes);
    for (const path of paths) {
      const unseen = this.#dependentsOf(path).filter(
        (each) => !affected.has(each) && isChecked(each),
      );
      if (unseen.length === 0) continue;
      if (looksTheSame(path, this.#programWith(new Map()), after)) continue;
      for (const dependent of unseen) affected.add(dependent);
    }
    return [...affected];
  }

  diagnosticsOf(path: string, changes: Changes): Diagnostic[] {
    this.#lastChecked = path;
    const program = this.#programWith(changes);
    const file = program.getSourceFile(path);
    if (!file) return [];
    const found = [
      // TypeScript's parser rejects some code that is good JavaScript, such as `a?.#b`.
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...(this.#inputs.options.isolatedDeclarations ? program.getDeclarationDiagnostics(file) : []),
    ];
    return found.map((diagnostic) => ({
      code: WITHOUT_SUGGESTION.get(diagnostic.code) ?? diagnostic.code,
      start: diagnostic.start ?? 0,
      message: messageOf(diagnostic).replace(/ Did you mean '[^']*'\?$/, ""),
    }));
  }

  forgetQueries(): void {
    this.#current = undefined;
  }

  /** The file that the project must do without; none if the overflow cannot have been TypeScript's. */
  recoverFromOverflow(analysed?: string): string | undefined {
    const { parsed } = this.#factory;
    if (parsed.length === 0) return undefined;
    resetBinder();
    forgetSharedFiles();
    // A text that the parser gave up on has no depth to measure.
    const isEmpty = (file: ts.SourceFile): boolean =>
      resolve(file.fileName) === analysed && file.text === "";
    return parsed.some(isEmpty) ? analysed : (deepestOf(parsed) ?? analysed ?? this.#lastChecked);
  }

  accept(changes: Changes): void {
    if (changes.size === 0) return;
    this.#current = this.#trialWith(changes);
    this.#trial = undefined;
    this.#texts = new Map([...this.#texts, ...changes]);
  }

  #trialWith(changes: Changes): ts.Program | undefined {
    const tried = this.#trial?.changes;
    const isSame =
      tried === changes ||
      (tried?.size === changes.size &&
        [...changes].every(([path, text]) => tried.get(path) === text));
    return isSame ? this.#trial?.program : undefined;
  }

  #programWith(changes: Changes): ts.Program {
    if (changes.size === 0) return (this.#current ??= this.#factory.create(this.#texts));
    const program =
      this.#trialWith(changes) ?? this.#factory.create(new Map([...this.#texts, ...changes]));
    this.#trial = { changes, program };
    return program;
  }

  /** Whether the project's compiler reports errors in a file that a change could reach. */
  #isChecked(path: string): boolean {
    if (isDeclaration(path) || /[\\/]node_modules[\\/]/.test(path)) return this.#texts.has(path);
    if (isTypeScript(path) || this.#inputs.options.checkJs) return true;
    return (this.#texts.get(path) ?? ts.sys.readFile(path) ?? "").includes("@ts-check");
  }

  /** The files that import `path`, however indirectly. */
  #dependentsOf(path: string): string[] {
    const found = new Set([path]);
    for (const each of found)
      for (const importer of this.#factory.importersOf(each)) found.add(importer);
    return [...found].slice(1);
  }
}
