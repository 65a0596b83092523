import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-unsafe-immutable-cast"] });
