import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["prefer-group-by"] });
