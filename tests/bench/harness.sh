# shellcheck shell=bash
# What the benchmarks share. Each executable file in this folder is one job: it sources this file, which
# gives it a scratch folder to work in, and then calls measure for each step of Tranca or of a peer.
set -euo pipefail

bench_folder=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
programs=$(realpath -m "${TRANCA_BIN:-$bench_folder/../../build/bin}")
server_pid=''
peer_pid=''
declare -A peak_bytes=()

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

need_disk_gb() {
  (($(df --output=avail --block-size=GB . | tr -dc 0-9) > $1)) ||
    fail "this job needs $1 GB free in $scratch. Set TMPDIR to a folder on a larger disk."
}

# Starts trancad on a new data folder, ./data, and points tranca at it as the administrator.
start_server() {
  local output line=''
  exec {output}< <(exec trancad --data "$scratch/data" --listen 127.0.0.1:0 2>"$scratch/server.log")
  server_pid=$!
  read -r line <&"$output" || fail "trancad did not start: $(<"$scratch/server.log")"
  TRANCA_URL=${line#listening on }
  TRANCA_TOKEN=$(<"$scratch/data/admin.token")
  export TRANCA_URL TRANCA_TOKEN
}

stop_server() {
  [[ -n $server_pid ]] || return 0
  kill "$server_pid" && wait "$server_pid"
  server_pid=''
}

# Puts the size of the data folder in data_bytes. A server that stops has copied its WAL into the database, but keeps
# the file.
restart_and_weigh() {
  stop_server
  # shellcheck disable=SC2034
  data_bytes=$(du --summarize --bytes --exclude '*-wal' --exclude '*-shm' "$scratch/data" | cut -f 1)
  start_server
}

# A job that starts a peer's server puts its id in peer_pid.
stop_peer() {
  [[ -z $peer_pid ]] || { kill "$peer_pid" && wait "$peer_pid"; } || true
  peer_pid=''
}

# api ROUTE [CURL_OPTION...] asks for a route under /v1/projects as the administrator.
api() {
  curl --silent --show-error --fail-with-body --noproxy '*' --config <(echo "oauth2-bearer = $TRANCA_TOKEN") \
    "$TRANCA_URL/v1/projects$1" "${@:2}"
}

# Prints the row of the system $1 and the step $2, with $3 seconds and a peak of $4 KiB.
record() {
  if ((${#peak_bytes[@]} == 0)); then
    printf '\n| system   | step                 |  seconds |  peak MB |\n|---|---|---:|---:|\n'
  fi
  peak_bytes[$1 $2]=$(($4 * 1024))
  printf '| %-8s | %-20s | %8s | %8d |\n' "$1" "$2" "$3" $((($4 * 1024 + 999999) / 1000000))
}

# measure SYSTEM STEP PROGRAM [ARGUMENT...] records a program's wall time and peak resident memory.
measure() {
  local seconds kib
  command time --format '%e %M' --output "$scratch/usage" "${@:3}" >"$scratch/output" 2>&1 ||
    fail "$1 failed at '$2': $(<"$scratch/output")"
  read -r seconds kib <"$scratch/usage"
  record "$1" "$2" "$seconds" "$kib"
}

# Records the server's peak resident memory since it started, as the step $1.
measure_server() {
  record trancad "$1" '' "$(awk '$1 == "VmHWM:" { print $2 }' "/proc/$server_pid/status")"
}

# require_memory_under MB SYSTEM STEP fails the job unless that recorded step stayed under the limit.
require_memory_under() {
  ((${peak_bytes[$2 $3]} < $1 * 1000000)) || fail "$2 took $1 MB of memory or more for '$3'."
}

[[ -x $programs/trancad && -x $programs/tranca ]] ||
  fail "trancad and tranca are not in $programs. Run ./dev build, or set TRANCA_BIN."
scratch=$(realpath "$(mktemp --directory --tmpdir tranca-bench-XXXXXX)")
trap 'stop_server || true; stop_peer; rm -rf "$scratch"' EXIT
cd "$scratch"
# No system under test reads the caller's settings.
export LC_NUMERIC=C PATH=$programs:$PATH HOME=$scratch XDG_CONFIG_HOME=$scratch/.config
unset TRANCA_URL TRANCA_TOKEN TRANCA_PROJECT

echo "$(basename "$0"): $programs, on $(nproc) cores of$(grep -m 1 'model name' /proc/cpuinfo | cut -d : -f 2)"
