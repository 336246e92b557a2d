#!/usr/bin/env bash
# Installs the package outside the checkout, as a user would: from `npm pack` beside Express only, and from a git
# URL beside Koa only. Each install must render from CommonJS, ESM, plain jest and the command line, and type-check.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
checkout=$(cd "$here/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check() {
  local framework=$1 package=$2
  mkdir -p "$work/$framework/views" && cd "$work/$framework"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --loglevel=error "$package" "$framework" "@types/$framework" typescript@~6.0 jest@30
  cp "$here"/{use.cjs,use.mjs,use.spec.js,"$framework-types.ts"} .
  printf 'Hi $name' >views/page.vm
  [ -z "$(find node_modules -name 'vscode-*' -o -path '*/velocity-views/editor')" ]
  node use.cjs
  node use.mjs
  npx jest --silent use.spec.js
  npx tsc --noEmit --strict --skipLibCheck --module node16 "$framework-types.ts"
  cp "$framework-types.ts" esm-types.mts
  npx tsc --noEmit --strict --skipLibCheck --module nodenext esm-types.mts
  [ "$(echo '{"name": "<"}' | npx velocity-views render page --data -)" = 'Hi &lt;' ]
  echo "ok: $framework, from $package"
}

(cd "$checkout" && npm pack --loglevel=error --pack-destination "$work" >/dev/null)
check express "$(echo "$work"/*.tgz)"
check koa "git+file://$checkout"
