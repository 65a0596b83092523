import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-shared-fill"] });
