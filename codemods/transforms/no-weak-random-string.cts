import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-weak-random-string"] });
