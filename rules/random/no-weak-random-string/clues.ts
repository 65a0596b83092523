import type { ClueFinder } from "../../core/clues";
import { callsOfMathRandom } from "../helpers/clues";

const SEED = /\bnow\(|new Date\b(?!\([\w"'])|hrtime|Math\.random/;
const GENERATOR =
  /[sS]eed|SEED|[rR]ng|RNG|\bp?rand\b|Random\(|random-js|["']random["'](?<=(?:from|require)[\s(]*.{8})|\b(?:lcg|LCG|pcg|PCG|[aA]lea|[cC]hance)\d*["'(]|ersenne|MT19937|ulberry|plit[mM]ix|sfc32|[xX]o(?:r|ro)?[sS]hi/;

/** A generator can be imported under any name, so a file that may seed one is searched whole. */
export const drawsAndGenerators: ClueFinder = (file) =>
  (SEED.test(file.text) && GENERATOR.test(file.text)) || callsOfMathRandom(file);
