import { join, resolve } from "node:path";

import ts from "typescript";

import { OWN_RUNTIME } from "../files/manifest";
import { isWithin } from "../files/paths";
import { kindOf, sharedFile, trimAfter } from "./shared-files";

/** Tells whether an import names a runtime that is not in place yet, as before `--vendor` writes. */
export type IsPendingRuntime = (specifier: string, importer: string, resolves: boolean) => boolean;

/** The sources that ship with this package stand in for a runtime that is not there. */
const STAND_IN: ts.ResolvedModuleWithFailedLookupLocations = {
  resolvedModule: {
    resolvedFileName: join(OWN_RUNTIME, "index.ts").replaceAll("\\", "/"),
    extension: ts.Extension.Ts,
    isExternalLibraryImport: true,
  },
};

/** Makes the programs of one project, which share every file that is the same in them. */
export class ProgramFactory {
  readonly #base: ts.CompilerHost;
  readonly #resolutions: ts.ModuleResolutionCache;
  readonly #kind: string;
  readonly #fromDisk = new Map<string, ts.SourceFile>();
  /** The last few versions of each file that is being changed. */
  readonly #versions = new Map<string, ts.SourceFile[]>();
  readonly #importers = new Map<string, Set<string>>();

  constructor(
    private readonly inputs: ts.CreateProgramOptions,
    /** The files that count as empty. */
    private readonly emptied: ReadonlySet<string>,
    private readonly isPendingRuntime: IsPendingRuntime,
    wantsDiagnostics: boolean,
  ) {
    this.#kind = kindOf(inputs.options, wantsDiagnostics);
    this.#base = ts.createCompilerHost(inputs.options);
    this.#resolutions = ts.createModuleResolutionCache(
      process.cwd(),
      (name) => this.#base.getCanonicalFileName(name),
      inputs.options,
    );
  }

  /** The files that import `path` in any program made so far. */
  importersOf(path: string): Iterable<string> {
    return this.#importers.get(path) ?? [];
  }

  /** The files that have been parsed so far. */
  get parsed(): ts.SourceFile[] {
    return [...this.#fromDisk.values(), ...this.#versions.values()].flat();
  }

  create(texts: ReadonlyMap<string, string>): ts.Program {
    const host: ts.CompilerHost &
      Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...this.#base,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      // As in an editor, a referenced project need not be built.
      useSourceOfProjectReferenceRedirect: () => true,
      getModuleResolutionCache: () => this.#resolutions,
      getSourceFile: (name, how) => this.#sourceFile(name, how, texts.get(resolve(name))),
      resolveModuleNameLiterals: (literals, importer, reference, options, file) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(
            file,
            literal,
            reference?.commandLine.options ?? options,
          );
          const found = ts.resolveModuleName(
            literal.text,
            importer,
            options,
            host,
            this.#resolutions,
            reference,
            mode,
          );
          const isPending = this.isPendingRuntime(
            literal.text,
            resolve(importer),
            !!found.resolvedModule,
          );
          const resolution = isPending ? STAND_IN : found;
          this.#noteImport(importer, resolution.resolvedModule);
          return resolution;
        }),
    };
    const program = ts.createProgram({ ...this.inputs, host });
    trimAfter(program);
    return program;
  }

  #noteImport(importer: string, module: ts.ResolvedModule | undefined): void {
    if (!module) return;
    const path = resolve(module.resolvedFileName);
    this.#importers.set(
      path,
      (this.#importers.get(path) ?? new Set<string>()).add(resolve(importer)),
    );
  }

  #sourceFile(
    name: string,
    how: ts.ScriptTarget | ts.CreateSourceFileOptions,
    text: string | undefined,
  ): ts.SourceFile | undefined {
    const options = typeof how === "object" ? how : { languageVersion: how };
    if (text !== undefined) {
      const versions = this.#versions.get(name) ?? [];
      const file =
        versions.find((each) => each.text === text) ?? sharedFile(this.#kind, name, text, options);
      this.#versions.set(name, [file, ...versions.filter((each) => each !== file)].slice(0, 3));
      return file;
    }

    const known = this.#fromDisk.get(name);
    if (known) return known;
    const read = this.emptied.has(resolve(name)) ? "" : this.#base.readFile(name);
    if (read === undefined) return undefined;
    // Both kinds of module can import CommonJS.
    const format = isWithin(OWN_RUNTIME, name) ? ts.ModuleKind.CommonJS : options.impliedNodeFormat;
    const file = sharedFile(this.#kind, name, read, { ...options, impliedNodeFormat: format });
    this.#fromDisk.set(name, file);
    return file;
  }
}
