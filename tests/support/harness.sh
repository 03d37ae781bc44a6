# shellcheck shell=bash
# What the tests that are shell scripts share. Sourcing it moves to a scratch folder outside the checkout,
# which goes when the script ends, as does its server.
set -euo pipefail
shopt -s inherit_errexit

checkout=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
programs=$(realpath -m "${TRANCA_BIN:-$checkout/build/bin}")
server_pid=''

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# prints TEXT COMMAND... runs a command that must succeed and print TEXT.
prints() {
  local output
  output=$("${@:2}" 2>&1) || fail "'${*:2}' failed: $output"
  [[ $output == *"$1"* ]] || fail "'${*:2}' did not print '$1', but: $output"
}

# refuses TEXT COMMAND... runs a command that must exit with 1 and print TEXT.
refuses() {
  local output status=0
  output=$("${@:2}" 2>&1) || status=$?
  [[ $status == 1 && $output == *"$1"* ]] || fail "'${*:2}' was not refused with '$1'. It gave $status: $output"
}

# start_server COMMAND... runs a trancad on a free port, and points TRANCA_URL at it. Returns 1 if it does
# not start. Its log is $scratch/server.log.
start_server() {
  local output line=''
  exec {output}< <(exec "$@" --listen 127.0.0.1:0 2>"$scratch/server.log")
  server_pid=$!
  until [[ $line == "listening on "* ]]; do
    read -r line <&"$output" || { server_pid='' && cat "$scratch/server.log" >&2 && return 1; }
  done
  export TRANCA_URL=${line#listening on }
}

stop_server() {
  local pid=$server_pid
  server_pid=''
  kill "$pid"
  wait "$pid" || fail "trancad did not stop cleanly: $(<"$scratch/server.log")"
}

leave_scratch() {
  [[ -z $server_pid ]] || { kill "$server_pid" && wait "$server_pid"; } || true
  rm -rf "$scratch"
}

scratch=$(realpath "$(mktemp --directory --tmpdir tranca-test-XXXXXX)")
trap leave_scratch EXIT
cd "$scratch"
unset "${!TRANCA_@}" "${!TRANCAD_@}"
export PATH=$programs:$PATH XDG_CONFIG_HOME=$scratch/.config no_proxy=127.0.0.1
