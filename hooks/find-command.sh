flowgraph_gate() (
  # Node would read these certificates on every start, and the gate makes no request.
  unset NODE_EXTRA_CA_CERTS
  if command -v node >/dev/null 2>&1; then
    [ -x node_modules/.bin/flowgraph-gate ] && exec node_modules/.bin/flowgraph-gate hook "$@"
    command -v flowgraph-gate >/dev/null 2>&1 && exec flowgraph-gate hook "$@"
    script=$(git config flowgraph-gate.script) && [ -f "$script" ] && exec node "$script" hook "$@"
  fi
  [ -n "$(git ls-files -- '*.flowgraph.json')" ] || exit 0
  echo 'flowgraph-gate: command not found (it needs node on PATH too), so nothing was checked.' >&2
  echo 'Run `npm install`, or install flowgraph-gate again. To skip the check once, use --no-verify.' >&2
  exit 2
)
