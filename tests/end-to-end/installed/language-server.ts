// Just enough of an editor to talk to the ESLint language server.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

export async function openInEditor(app, name) {
  const rpc = createRequire(app.path("package.json"))("vscode-jsonrpc/node");
  const server = spawn(app.path("node_modules/.bin/vscode-eslint-language-server"), ["--stdio"], {
    cwd: app.root,
  });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });

  const workspaceFolder = { name: "app", uri: pathToFileURL(app.root).href };
  const settings = {
    validate: "on",
    run: "onType",
    nodePath: null,
    workspaceFolder,
    workingDirectory: { mode: "location" },
    experimental: {},
    problems: {},
    rulesCustomizations: [],
    codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: true } },
  };
  connection.onRequest((method) => (method === "workspace/configuration" ? [settings] : null));
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    capabilities: {},
    workspaceFolders: [workspaceFolder],
  });
  await connection.sendNotification("initialized", {});

  const text = app.read(name);
  const textDocument = { uri: pathToFileURL(app.path(name)).href };
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { ...textDocument, languageId: "javascript", version: 1, text },
  });
  const { items: diagnostics } = await connection.sendRequest("textDocument/diagnostic", {
    textDocument,
  });

  /** Runs a diagnostic's first quick fix, and saves the file. */
  async function quickFix(diagnostic) {
    const offsetOf = ({ line, character }) =>
      text.split(/(?<=\n)/, line).join("").length + character;
    connection.onRequest("workspace/applyEdit", ({ edit }) => {
      const [{ range, newText }] =
        edit.changes?.[textDocument.uri] ?? edit.documentChanges[0].edits;
      app.write({
        [name]: text.slice(0, offsetOf(range.start)) + newText + text.slice(offsetOf(range.end)),
      });
      return { applied: true };
    });
    const context = { diagnostics: [diagnostic] };
    const [action] = await connection.sendRequest("textDocument/codeAction", {
      textDocument,
      range: diagnostic.range,
      context,
    });
    await connection.sendRequest("workspace/executeCommand", action.command);
  }

  return { diagnostics, quickFix };
}
