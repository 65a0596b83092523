import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-inherited-key-lookup"] });
