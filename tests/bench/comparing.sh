# shellcheck shell=bash
# For the jobs that hold Tranca against a peer. A job takes samples of both in turn, ROUNDS times, checks each
# result, and then prints a row of medians for each comparison.
# shellcheck source-path=SCRIPTDIR
source "$(dirname "${BASH_SOURCE[0]}")/harness.sh"

rounds=${ROUNDS:-5}
mkdir samples

# sample NAME VALUE
sample() { echo "$2" >>"$scratch/samples/$1"; }

median() { sort -g "$scratch/samples/$1" | awk '{ values[NR] = $1 } END { print values[int((NR + 1) / 2)] }'; }

# timed NAME COMMAND [ARGUMENT...] samples the command's wall time in milliseconds, and leaves what it printed in
# $scratch/output. The disk first finishes with what came before, so that nobody pays for another's writes.
timed() {
  sync --file-system "$scratch"
  local start=${EPOCHREALTIME//[.,]/}
  "${@:2}" >"$scratch/output" 2>&1 || fail "'$1' failed: $(<"$scratch/output")"
  sample "$1" "$((${EPOCHREALTIME//[.,]/} - start))e-3"
}

# timed_api NAME ROUTE [CURL_OPTION...] does so for one request, without the time that curl takes to start.
timed_api() {
  local seconds
  seconds=$(api "${@:2}" --output "$scratch/output" --write-out '%{time_total}') ||
    fail "'$1' failed: $(<"$scratch/output")"
  sample "$1" "${seconds}e3"
}

# compare JOB NAME PEER_NAME PEER UNIT KIND [TARGET] prints the medians of both samples and their ratio. KIND is
#   faster   the peer's figure over Tranca's is to be TARGET at least
#   atleast  Tranca's figure over the peer's is to be TARGET at least
#   atmost   Tranca's figure over the peer's is to be TARGET at most
# Without a TARGET the row is only for scale.
compare() {
  if [[ ! -e $scratch/headed ]]; then
    printf '\n| job | Tranca | against | its figure | ratio | target | |\n|---|---:|---|---:|---:|---|---|\n' |
      tee "$scratch/headed"
  fi
  awk -v job="$1" -v ours="$(median "$2")" -v peer="$3" -v theirs="$(median "$4")" -v unit="$5" -v kind="$6" \
    -v target="${7:-}" '
    function number(value) { return sprintf(value < 100 ? "%.3g" : "%.0f", value) }
    function figure(value) { return number(value) " " unit }
    BEGIN {
      ratio = kind == "faster" ? theirs / ours : ours / theirs
      met = kind == "atmost" ? ratio <= target : ratio >= target
      verdict = (kind == "atmost" ? "at most " : "at least ") target " | " (met ? "met" : "MISSED")
      printf "| %s | %s | %s | %s | %s%s | %s |\n", job, figure(ours), peer, figure(theirs), number(ratio),
        (kind == "faster" ? " times as fast" : ""), (target == "" ? "|" : verdict)
    }'
}

# Prints the port on which the process $1 listens, once it does.
port_of() {
  local attempt port
  for attempt in {1..100}; do
    port=$(ss --no-header --listening --tcp --numeric --processes | sed -n "s/.*127.0.0.1:\([0-9]*\) .*pid=$1,.*/\1/p")
    [[ -z $port ]] || break
    sleep 0.05
  done
  echo "${port:?no server listens after $attempt attempts}"
}

# Serves the repositories in ./svn on loopback, at $svn_url/NAME.
start_svnserve() {
  mkdir "$scratch/svn"
  svnserve --daemon --foreground --listen-host 127.0.0.1 --listen-port 0 --root "$scratch/svn" &
  peer_pid=$!
  # shellcheck disable=SC2034
  svn_url=svn://127.0.0.1:$(port_of "$peer_pid")
}

# Makes a repository that asks for a password, and otherwise has Subversion's defaults.
create_svn_repository() {
  svnadmin create "$scratch/svn/$1"
  printf '[general]\nanon-access = none\nauth-access = write\npassword-db = passwd\n' >"$scratch/svn/$1/conf/svnserve.conf"
  printf '[users]\nana = secret\n' >"$scratch/svn/$1/conf/passwd"
}

svn() { command svn --non-interactive --no-auth-cache --username ana --password secret "$@"; }
