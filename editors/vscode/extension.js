// Starts "twiggen lsp" when the first template opens. One server serves a whole window,
// since it finds each template's project by itself.

const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');
const { launchFor } = require('./launch');

let client; // while a server runs
let output;
const failed = new Set(); // the launches not to try again until a restart

let queue = Promise.resolve();

/** Runs a task after the earlier ones, so that no two start or stop a server at once. */
function inTurn(task) {
  queue = queue.then(task).catch((error) => output.appendLine(String(error)));
  return queue;
}

function settings() {
  return vscode.workspace.getConfiguration('twiggen');
}

/** Templates are chosen by name, because other Twig extensions give them the language "html". */
function selector() {
  const files = settings().get('files');
  return [...files.map((pattern) => ({ scheme: 'file', pattern })), { scheme: 'untitled', language: 'twig' }];
}

async function startFor(document) {
  if (client || document.uri.scheme !== 'file' || !vscode.languages.match(selector(), document)) {
    return;
  }
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  const launch = launchFor(document.uri.fsPath, settings().get('command'), folder?.uri.fsPath);
  if (failed.has(JSON.stringify(launch))) {
    return;
  }
  const [command, ...args] = launch.words;
  const starting = new LanguageClient(
    'twiggen',
    { command, args, options: { cwd: launch.cwd } },
    { documentSelector: selector(), outputChannel: output },
  );
  try {
    await starting.start();
    client = starting;
  } catch {
    failed.add(JSON.stringify(launch));
    vscode.window.showErrorMessage(
      `Could not run "${launch.words.join(' ')}" in ${launch.cwd}. ` +
        'Add twiggen to the module with "go get -tool", or set twiggen.command.',
    );
  }
}

async function start() {
  const active = vscode.window.activeTextEditor?.document;
  for (const document of [...(active ? [active] : []), ...vscode.workspace.textDocuments]) {
    await startFor(document);
  }
}

async function stop() {
  const running = client;
  client = undefined;
  failed.clear();
  if (running?.isRunning()) {
    await running.stop();
  }
}

function restart() {
  inTurn(stop);
  return inTurn(start);
}

function activate(context) {
  output = vscode.window.createOutputChannel('twiggen');
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand('twiggen.restart', restart),
    vscode.workspace.onDidOpenTextDocument((document) => inTurn(() => startFor(document))),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('twiggen.command') || change.affectsConfiguration('twiggen.files')) {
        restart();
      }
    }),
  );
  return inTurn(start);
}

function deactivate() {
  return inTurn(stop);
}

module.exports = { activate, deactivate };
