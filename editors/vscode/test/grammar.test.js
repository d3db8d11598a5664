const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

// A stand-in for VS Code's grammar of HTML, with a rule that Twig has to reach into.
const html = { scopeName: 'text.html.derivative', patterns: [{ name: 'string.html', begin: '="', end: '"' }] };

async function loadGrammar() {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (scope === html.scopeName ? html : require('../twig.tmLanguage.json')),
  });
  return registry.loadGrammar('text.html.twig');
}

test('the scope of the character after ‸', async () => {
  const grammar = await loadGrammar();
  for (const [text, want] of [
    ['{%- ‸for a in b %}', 'keyword.control'],
    ['{% if a % 2 -%}‸b', 'text.html'],
    ['<a href="{{ f("a") }}‸b">', 'string.html'],
    ['<a href="{{ a|‸upper }}">', 'support.function'],
    ['{{ {a: {b: 1}} ~ ‸c }}', 'variable.other'],
    ['{{ "a #{b.‸in} c" }}', 'variable.other.property'],
    ["{{ 'a\\' }} {{ ‸b' }}", 'string.quoted.single'],
    ['{{ a is not ‸same as(1) }}', 'support.function'],
    ['{{ 1..‸2 }}', 'constant.numeric'],
    ['{# {{ ‸a }} #}', 'comment.block'],
    ['{% verbatim %}{{ ‸a }}{% endverbatim %}', 'markup.raw'],
    ['{% verbatim %}{% endverbatim %}{{ ‸null }}', 'constant.language'],
  ]) {
    const { tokens } = grammar.tokenizeLine(text.replace('‸', ''), textmate.INITIAL);
    const scope = tokens.find((token) => token.endIndex > text.indexOf('‸')).scopes.at(-1);
    assert.ok(scope.startsWith(want), `${text} has ${scope}, want ${want}`);
  }
});
