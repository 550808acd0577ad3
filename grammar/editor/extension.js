const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = vscode.workspace.getConfiguration("pcst").get("command");
  // Windows starts a .cmd file only through a shell.
  const shell = process.platform === "win32";
  const server = { command: shell ? `"${command}"` : command, args: ["lsp"], options: { shell } };
  client = new LanguageClient("pcst", "PCST", server, { documentSelector: [{ language: "pcst" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
