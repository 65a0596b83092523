import { transformFor } from "../jscodeshift";

export = transformFor({ preset: "recommended" });
