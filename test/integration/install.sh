#!/usr/bin/env bash
# Installs what the integration tests run against. None of it goes into the project's own node_modules.
set -euo pipefail
cd "$(dirname "$0")"
retry() { bash ../../.ci/retry "$@"; }

missing=()
for program in redis-server chromium; do
  command -v "$program" >/dev/null || missing+=("$program")
done
if [ "${#missing[@]}" -gt 0 ]; then
  as_root=()
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  retry "${as_root[@]}" apt-get update -qq
  retry "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

retry npm ci
for manifest in */package.json; do
  if [ -e "$manifest" ]; then retry npm ci --prefix "$(dirname "$manifest")"; fi
done

# Each runtime has a folder of its own, since two of them bring a program named node.
for runtime in node22=node@22.23.3 node24=node@24.21.0 bun=bun@1.4.5 deno=deno@2.9.6; do
  retry npm install --prefix ".runtimes/${runtime%%=*}" --no-save --loglevel error "${runtime#*=}"
done
