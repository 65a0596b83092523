import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-ineffective-freeze"] });
