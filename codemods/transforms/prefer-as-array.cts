import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["prefer-as-array"] });
