// Decides how to start the language server for a template.

const fs = require('node:fs');
const path = require('node:path');

// A line of go.mod that names the command, after "tool" or inside "tool ( … )".
const toolLine = /^\s*(?:tool\s+)?"?\S+\/cmd\/twiggen"?\s*(?:\/\/.*)?$/m;

/** Returns the nearest folder above a file that has a go.mod, or undefined. */
function moduleOf(file) {
  for (let dir = path.dirname(file); ; dir = path.dirname(dir)) {
    if (fs.existsSync(path.join(dir, 'go.mod'))) {
      return dir;
    }
    if (dir === path.dirname(dir)) {
      return undefined;
    }
  }
}

/**
 * Returns the server's command line, and the folder to run it in.
 * @param {string} file the template's path
 * @param {string[]} configured the setting twiggen.command
 * @param {string | undefined} workspace the folder that VS Code has open
 */
function launchFor(file, configured, workspace) {
  const root = moduleOf(file);
  if (configured.length > 0) {
    return { words: configured, cwd: workspace ?? root ?? path.dirname(file) };
  }
  if (root && toolLine.test(fs.readFileSync(path.join(root, 'go.mod'), 'utf8'))) {
    return { words: ['go', 'tool', 'twiggen', 'lsp'], cwd: root };
  }
  return { words: ['twiggen', 'lsp'], cwd: root ?? path.dirname(file) };
}

module.exports = { launchFor };
