const prettier = require("prettier");

module.exports = {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["all", "🌐"],
  ],
  ruleDocTitleFormat: "name",
  ruleListColumns: ["name", "description", "configsError", "configsWarn", "fixable"],
  pathRuleList: "docs/rules/README.md",
  postprocess: async (text, filepath) =>
    prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath }),
};
