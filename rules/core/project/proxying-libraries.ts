// Whether a file lives with a library that wraps Maps and Sets in proxies.
import { join, resolve } from "node:path";
import type { SourceFile } from "../file";
import { perFile } from "../memory";
import { foldersInRepository, readJson } from "./disk";

interface Library {
  readonly name: string;
  /** Its packages, and those that bring it along. */
  readonly packages: RegExp;
  readonly freezes?: boolean;
  /** Its arrays search the raw one, where an object may stand both as itself and as its proxy. */
  readonly hasOwnSearch?: boolean;
}

const packages = (names: string): RegExp =>
  new RegExp(`^(?:${names.replaceAll("*", "[^/]*").replaceAll(" ", "|")})(?:/|$)`);

const LIBRARIES: readonly Library[] = [
  { name: "MobX", packages: packages("mobx mobx-*") },
  {
    name: "Vue",
    packages: packages(
      "vue @vue/reactivity @vue/runtime-* @vue/compat @vueuse/* nuxt @nuxt/kit pinia vuex quasar petite-vue alpinejs",
    ),
    hasOwnSearch: true,
  },
  { name: "Svelte", packages: packages("svelte @sveltejs/kit") },
  {
    name: "immer",
    packages: packages("immer *-immer immer-* @reduxjs/toolkit easy-peasy mutative *-mutative"),
    freezes: true,
  },
  { name: "Valtio", packages: packages("valtio") },
  {
    name: "a reactive library",
    packages: packages(
      "solid-js @solid-primitives/map @solid-primitives/set @legendapp/state @formily/reactive " +
        "@nx-js/observer-util @risingstack/react-easy-state @odoo/owl aurelia aurelia-framework " +
        "tracked-built-ins ember-source deepsignal overmind on-change observable-slim",
    ),
    hasOwnSearch: true,
  },
];

const OWN_PROXY: Library = { name: "this file", packages: /^$/ };
const IMPORTED = /\b(?:from|import|require)\s*\(?\s*["']([^"'.][^"']*)["']/g;
const FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

export function isProxying(module: string): boolean {
  return LIBRARIES.some(({ packages }) => packages.test(module));
}

/** Going by the file's name and imports, and by what its package declares. */
export const proxyingLibrariesOf = perFile(({ path, text }: SourceFile): Library[] => {
  const modules = [
    ...Array.from(text.matchAll(IMPORTED), ([, module = ""]) => module),
    ...(/\.(vue|svelte)(?:\.[jt]s)?$/.exec(path)?.slice(1) ?? []),
    ...dependenciesAround(resolve(path)),
  ];
  const found = LIBRARIES.filter(({ packages }) => modules.some((module) => packages.test(module)));
  return /\bnew\s+Proxy\b/.test(text) ? [...found, OWN_PROXY] : found;
});

/** All that the nearest package declares, and what those around it in the repository run with. */
function dependenciesAround(path: string): string[] {
  const names: string[] = [];
  let fields = FIELDS;
  for (const folder of foldersInRepository(path)) {
    const manifest = readJson(join(folder, "package.json")) ?? {};
    const declared = fields.flatMap((field) => Object.keys(manifest[field] ?? {}));
    names.push(...declared);
    // A manifest that declares nothing leaves that to the one above it.
    if (declared.length > 0) fields = ["dependencies"];
  }
  return names;
}
