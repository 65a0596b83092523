// Runs a program whose collections are the proxies of a real library.
import { createRequire } from "node:module";
import { types } from "node:util";
import ts from "typescript";
import { observe } from "../rules/support/behaviour";

const require = createRequire(import.meta.url);
export const modules = { mobx: require("mobx"), vue: require("vue"), immer: require("immer") };
const { mobx, vue, immer } = modules;
mobx.configure({ enforceActions: "never" });
immer.enableMapSet();

const isMap = (value) => value instanceof Map || mobx.isObservableMap(value);
const isSet = (value) => value instanceof Set || mobx.isObservableSet(value);

/** A copy without proxies, whose making subscribes to all that the value holds. */
export function plain(value, copies = new Map()) {
  if (typeof value !== "object" || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const into = (copy, fill) => (copies.set(value, copy), fill(copy), copy);
  const inner = (part) => plain(part, copies);
  if (isMap(value))
    return into(new Map(), (map) => value.forEach((item, key) => map.set(inner(key), inner(item))));
  if (isSet(value)) return into(new Set(), (set) => value.forEach((item) => set.add(inner(item))));
  const isLiteral = Object.getPrototypeOf(value) === Object.prototype;
  if (!Array.isArray(value) && !isLiteral && !types.isProxy(value)) return value;
  return into(Array.isArray(value) ? new Array(value.length) : {}, (copy) => {
    for (const key of Object.keys(value)) copy[key] = inner(value[key]);
  });
}

/** Each wraps a collection, and tells `notify` whenever a reader of its contents would run again. */
const WRAPPERS = {
  MobX(collection, notify) {
    const proxy = mobx.observable(collection);
    mobx.autorun(() => notify(plain(proxy)));
    return proxy;
  },
  Vue(collection, notify) {
    const proxy = vue.reactive(collection);
    vue.watchSyncEffect(() => notify(plain(proxy)));
    return proxy;
  },
  immer: (collection) => immer.createDraft(collection),
};

export const LIBRARIES = Object.keys(WRAPPERS);

/** The program with each Map, Set and named array passed through `proxied`, which keeps its type. */
export function withProxies(code, filename) {
  const file = ts.createSourceFile(filename, code, ts.ScriptTarget.Latest, true);
  const insertions = [];
  const visit = (node) => {
    const isCollection =
      (ts.isNewExpression(node) && /^(?:Map|Set)$/.test(node.expression.getText())) ||
      (ts.isArrayLiteralExpression(node) && node.elements.length > 0);
    const holder = node.parent;
    const isNamed =
      holder?.initializer === node ||
      (holder && ts.isBinaryExpression(holder) && ts.isPropertyAccessExpression(holder.left));
    if (isCollection && isNamed) insertions.push([node.getStart(), "proxied("], [node.end, ")"]);
    else node.forEachChild(visit);
  };
  visit(file);
  return insertions.reduceRight(
    (text, [at, part]) => text.slice(0, at) + part + text.slice(at),
    code,
  );
}

/** What `observe` sees, with each change that the library announces, and what `f` subscribes to. */
export function observeWith(library, code, given) {
  const proxies = new Set();
  const globals = (log) => ({
    proxied(collection) {
      if (isMap(collection) || isSet(collection)) proxies.add(collection);
      return WRAPPERS[library](collection, (contents) => log("announced", contents));
    },
  });
  const subscribing = (call, log) => {
    const keys = new Set();
    let outcome;
    const onTrack = ({ target, key }) => proxies.has(target) && keys.add(key);
    const effect = vue.effect(() => (outcome ??= { result: call() }), { onTrack });
    vue.stop(effect);
    log("subscribed to", ...[...keys].map(String).sort());
    return outcome.result;
  };
  return observe(code, given, {
    globals,
    view: plain,
    ...(library === "Vue" && { around: subscribing }),
  });
}
