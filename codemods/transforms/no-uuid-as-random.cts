import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-uuid-as-random"] });
