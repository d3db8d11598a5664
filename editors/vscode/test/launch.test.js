const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { test } = require('node:test');
const { launchFor } = require('../launch');

const tool = 'github.com/twiggen/twiggen/cmd/twiggen';

for (const [title, goMod, command] of [
  ['a tool line', `module m\r\n\r\ntool ${tool} // templates\r\n`, 'go tool twiggen lsp'],
  ['a tool block', `module m\n\ntool (\n\texample.com/cmd/other\n\t${tool}\n)\n`, 'go tool twiggen lsp'],
  ['only a requirement', `module m\n\nrequire github.com/twiggen/twiggen v1.0.0\n// tool ${tool}\n`, 'twiggen lsp'],
]) {
  test(`a module with ${title}`, (t) => {
    const workspace = fs.mkdtempSync(path.join(os.tmpdir(), 'twiggen'));
    t.after(() => fs.rmSync(workspace, { recursive: true }));
    const root = path.join(workspace, 'server');
    fs.mkdirSync(root);
    fs.writeFileSync(path.join(root, 'go.mod'), goMod);
    const file = path.join(root, 'templates', 'mail', 'a.twig');
    assert.deepEqual(launchFor(file, [], workspace), { words: command.split(' '), cwd: root });
    assert.deepEqual(launchFor(file, ['bin/tg', 'lsp'], workspace), { words: ['bin/tg', 'lsp'], cwd: workspace });
  });
}

test('a template outside any module', () => {
  const dir = path.resolve('/no such folder');
  assert.deepEqual(launchFor(path.join(dir, 'a.twig'), [], undefined), { words: ['twiggen', 'lsp'], cwd: dir });
});
