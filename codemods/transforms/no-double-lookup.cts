import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-double-lookup"] });
