import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-biased-random"] });
