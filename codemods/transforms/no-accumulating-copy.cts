import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-accumulating-copy"] });
