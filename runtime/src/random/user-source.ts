import { checkFunction, checkInteger } from "../arguments.js";
import type { Source } from "./source.js";

export function userSource(nextUint32: () => number): Source {
  checkFunction(nextUint32, "nextUint32");
  return {
    nextUint32,
    nextWord() {
      const word = nextUint32();
      checkInteger(word, "the result of nextUint32", 0, 0xffffffff);
      return word | 0;
    },
  };
}
