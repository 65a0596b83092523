module.exports = {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["all", "🌐"],
  ],
  ruleDocTitleFormat: "name",
  ruleListColumns: ["name", "description", "configsError", "configsWarn", "fixable"],
  pathRuleList: "docs/rules/README.md",
  async postprocess(text, filepath) {
    const { format, resolveConfig } = await import("prettier");
    return format(text, { ...(await resolveConfig(filepath)), filepath });
  },
};
