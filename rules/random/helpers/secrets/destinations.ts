// Whether a random value becomes something that must not be guessed.
import { fileOf } from "../../../core/file";
import { constantOf } from "../../../core/matching/constants";
import { matchMethodCall } from "../../../core/matching/expressions";
import { importedAs } from "../../../core/matching/imports";
import {
  consumerOf,
  isFunction,
  Syntax,
  textOf,
  wrapped,
  type Node,
} from "../../../core/matching/nodes";
import { wordsOfName } from "../../../core/matching/words";
import { keyHolding, lastNameOf } from "../bindings";
import { holderOf, parameterFor, type Trace } from "./flow";
import { namesAction, namesUnguessable, STORING_METHODS } from "./names";

/** What the arguments of well-known functions are, by position. */
const PARAMETERS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/\bcreateHmac$/, ["", "HMAC key"]],
  [/\bcreateCipheriv$/, ["", "cipher key", "iv"]],
  [/\b(?:pbkdf2|scrypt)(?:Sync)?$/, ["password", "salt"]],
  [/\b(?:bcrypt\w*|argon2)\.(?:default\.)?hash(?:Sync)?$/, ["password"]],
  [/\b(?:AES|DES|TripleDES|Rabbit|RC4)\.encrypt$/, ["", "cipher key"]],
  [/\bsubtle\.importKey$/, ["", "cipher key"]],
  [/\b(?:jwt|jsonwebtoken)\.sign$/i, ["", "signing key"]],
];

const VERBS =
  /^(?:(?:generate|gen|create|make|get|new|random|unique|secure|numeric|\w+ digit|\d) )+/;

/**
 * The first name on the way that says so. A number counts only if it `isWide`: a `secret` below 100
 * belongs to a guessing game, and a fraction named `token` tells two requests apart.
 */
export function secretAmong(flow: readonly Trace[], isWide: boolean): string | undefined {
  for (const trace of flow) {
    const counts = trace.form === "text" || (trace.form === "number" && isWide);
    const name = counts ? nameGivenTo(trace.node) : "";
    if (name !== "" && isSecret(name, trace, flow)) return name;
  }
  return undefined;
}

function isSecret(
  name: string,
  { node, form, hasClock, isEmbedded }: Trace,
  flow: readonly Trace[],
): boolean {
  const noun = wordsOfName(name).replace(VERBS, "");
  const isBare = !hasClock && !isEmbedded;
  // These words have other meanings too.
  switch (noun) {
    case "token":
      return !isEmbedded;
    case "code":
      return isBare;
    case "pass":
    case "session":
    case "session id":
    case "sid":
      return isBare && form === "text";
    case "state":
      return form === "text" && /oauth|redirect_?uri|client_id/i.test(fileOf(node).text);
    case "key":
      // Most keys are React's, or a cache's.
      return (
        isBare &&
        isFunction(node) &&
        (/crypt|cipher|secret|api.?key/i.test(fileOf(node).text) || isFromAlphabet(flow))
      );
    default:
      return namesUnguessable(name) && (form === "text" || !/(?:nonce|boundary)$/.test(noun));
  }
}

function isFromAlphabet([first]: readonly Trace[]): boolean {
  return (
    first?.node.type === Syntax.MemberExpression ||
    (!!first && !!matchMethodCall(first.node, "charAt"))
  );
}

/** What the code calls a value, or a function's results; otherwise "". */
export function nameGivenTo(node: Node): string {
  // What is added to a string, or stored in an array, is text from there on.
  if (node.type === Syntax.AssignmentExpression) return nameOfPlace(node.right);
  if (!isFunction(node)) return nameOfPlace(node);
  const name = node.id?.name ?? nameOfPlace(node);
  return namesAction(name) ? "" : name;
}

function nameOfPlace(node: Node): string {
  const [value, user] = [wrapped(node), consumerOf(node)];
  switch (user.type) {
    case Syntax.VariableDeclarator:
      return lastNameOf(holderOf(user.id));
    case Syntax.AssignmentExpression:
    case Syntax.AssignmentPattern: {
      if (user.right !== value) return "";
      const holder = holderOf(user.left);
      const name = lastNameOf(holder);
      const owner = holder.type === Syntax.MemberExpression ? lastNameOf(holder.object) : undefined;
      if (owner === "session" && name === "id") return "session.id";
      return /^(?:current|value)$/.test(name) ? (owner ?? name) : name;
    }
    case Syntax.JSXAttribute:
      return textOf(user.name);
    case Syntax.CallExpression:
      return user.callee === value ? "" : nameOfArgument(user.callee, user.arguments, value);
    case Syntax.TemplateLiteral:
      return nameBefore(user.quasis[(user.expressions as Node[]).indexOf(value)]?.value.raw);
    case Syntax.BinaryExpression:
      return user.right === value ? nameBefore(endOf(user.left)) : "";
    default: {
      const key = keyHolding(node) ?? "";
      // A schema's `token: { default: () => … }`.
      return /^default(?:Value)?$/.test(key) && user.parent ? nameOfPlace(user.parent) : key;
    }
  }
}

function nameOfArgument(callee: Node, args: readonly Node[], value: Node): string {
  const [position, name] = [args.indexOf(value), lastNameOf(callee)];
  const parameter = parameterFor(value);
  if (parameter) return lastNameOf(parameter);
  const imported = importedAs(callee);
  const paths = [textOf(callee), imported ? [imported.module, ...imported.path].join(".") : ""];
  const known = PARAMETERS.find(([pattern]) => paths.some((path) => pattern.test(path)))?.[1][
    position
  ];
  if (known) return known;
  const list = matchMethodCall(consumerOf(value), "push")?.receiver;
  if (list) return /codes$/i.test(lastNameOf(list)) ? lastNameOf(list) : "";
  if (position === 1 && STORING_METHODS.includes(name))
    return String(constantOf(args[0] as Node) ?? "");
  // With a second argument, the first says whose token is set. React's `setState` names nothing.
  return /^set(?!State$)[A-Z]/.test(name) && args.length === 1 ? name.slice("set".length) : "";
}

function endOf(text: Node): string | number | undefined {
  return constantOf(text.type === Syntax.BinaryExpression ? text.right : text);
}

/** The `token` of `?token=`, or the `boundary` of `; boundary=`. */
function nameBefore(text: string | number | undefined): string {
  return /([\w-]+)=["']?$/.exec(String(text).slice(-60))?.[1] ?? "";
}
