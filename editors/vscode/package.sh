#!/bin/sh
# Tests the extension and packs it as the file named by the argument, by default
# bin/twiggen.vsix in the repository. It needs Node.js 20 and npm.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
out=${1:-$root/bin/twiggen.vsix}
mkdir -p "$(dirname "$out")"
out=$(cd "$(dirname "$out")" && pwd)/$(basename "$out")

# It works on a copy, so that node_modules stays out of the Go module.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -R "$root/editors/vscode/." "$root/LICENSE" "$work"
cd "$work"
npm ci --ignore-scripts --no-audit --no-fund
npm test
npx --no-install vsce package --out "$out"
