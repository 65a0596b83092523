import { checkFunction } from "../arguments.js";

/**
 * A lazy sequence driven by a state: `step(state)` returns `[value, nextState]`, or `undefined` to
 * end. Each iteration starts again from `state`.
 *
 * @example
 * [...unfold(305, (n) => (n > 0 ? [n % 10, Math.floor(n / 10)] : undefined))]; // [5, 0, 3]
 */
export function unfold<T, State>(
  state: State,
  step: (state: State) => readonly [value: T, nextState: NoInfer<State> | TupleHint] | undefined,
): Iterable<T> {
  checkFunction(step, "step");
  return {
    *[Symbol.iterator]() {
      for (let result = step(state); result !== undefined; result = step(result[1] as State)) {
        if (!isPair(result))
          throw new TypeError("step must return [value, nextState] or undefined");
        yield result[0];
      }
    },
  };
}

/** No value has this type, but it makes the compiler read a literal next state as a tuple. */
type TupleHint = [never];

function isPair(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2;
}
