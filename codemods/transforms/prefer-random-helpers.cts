import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["prefer-random-helpers"] });
