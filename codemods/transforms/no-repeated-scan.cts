import { transformFor } from "../jscodeshift";

export = transformFor({ only: ["no-repeated-scan"] });
