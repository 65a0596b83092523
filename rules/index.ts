import { plugin } from "./eslint/plugin";

export = plugin;

// Node finds a CommonJS module's named exports by reading its text, for `import { configs }`.
/* eslint-disable @typescript-eslint/no-unsafe-member-access -- `module.exports` is typed `any` */
module.exports.meta = plugin.meta;
module.exports.rules = plugin.rules;
module.exports.configs = plugin.configs;
