import { dirname, join, resolve } from "node:path";

import ts from "typescript";

import { isStackOverflow } from "../errors";
import { isDeclaration } from "../files/kinds";
import { OWN_RUNTIME } from "../files/manifest";
import { isWithin } from "../files/paths";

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
const LIBRARY = dirname(ts.getDefaultLibFilePath({}));

/** TypeScript's own declarations are parsed and bound once for all the projects of a thread. */
const libraryFiles = new Map<string, ts.SourceFile>();

/** Makes the programs of one project, which share every file that is the same in them. */
export class ProgramFactory {
  readonly #base: ts.CompilerHost;
  readonly #resolutions: ts.ModuleResolutionCache;
  readonly #fromDisk = new Map<string, ts.SourceFile>();
  /** The last few versions of each file that is being changed. */
  readonly #versions = new Map<string, ts.SourceFile[]>();
  readonly #importers = new Map<string, Set<string>>();

  constructor(
    private readonly inputs: ts.CreateProgramOptions,
    /** The files that count as empty. */
    private readonly emptied: ReadonlySet<string>,
    private readonly isPendingRuntime: IsPendingRuntime,
  ) {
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

  /** The files that have been parsed so far, TypeScript's own aside. */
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
    return ts.createProgram({ ...this.inputs, host });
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
      const file = versions.find((each) => each.text === text) ?? parse(name, text, options);
      this.#versions.set(name, [file, ...versions.filter((each) => each !== file)].slice(0, 3));
      return file;
    }

    const isLibrary = isDeclaration(name) && dirname(name) === LIBRARY;
    const cache = isLibrary ? libraryFiles : this.#fromDisk;
    const known = cache.get(name);
    if (known) return known;
    const read = this.emptied.has(resolve(name)) ? "" : this.#base.readFile(name);
    if (read === undefined) return undefined;
    // Both kinds of module can import CommonJS.
    const format = isWithin(OWN_RUNTIME, name) ? ts.ModuleKind.CommonJS : options.impliedNodeFormat;
    const file = parse(name, read, { ...options, impliedNodeFormat: format });
    cache.set(name, file);
    return file;
  }
}

/** A file that is nested too deeply counts as empty, so that it does not cost the others their types. */
function parse(name: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile {
  try {
    return ts.createSourceFile(name, text, options);
  } catch (error) {
    if (isStackOverflow(error)) return ts.createSourceFile(name, "", options);
    throw error;
  }
}
