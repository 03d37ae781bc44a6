# shellcheck shell=bash disable=SC2154
# What the scripts of this folder share. A fixture is one archive with:
#   data/      the server's data folder, with the projects plant and town
#   town/      carla's working folder
#   secrets/   the users' tokens and passwords, which are good for nothing else
#   questions  a user and a route on each line
#   answers/   what the release answered to each
# shellcheck source-path=SCRIPTDIR
source "$(dirname "${BASH_SOURCE[0]}")/../support/harness.sh"

fixture=$checkout/tests/release/0.1.0.tar.xz

unpack() {
  rm -rf data town
  tar --extract --no-same-owner --file "$fixture"
}

as() { TRANCA_TOKEN=$(<"$scratch/secrets/$1.token") tranca "${@:2}"; }
in_town() { (cd "$scratch/town" && as carla "$@"); }

# api USER ROUTE [CURL_ARGUMENT...]
api() { curl -sS --fail-with-body --oauth2-bearer "$(<"$scratch/secrets/$1.token")" "$TRANCA_URL/v1/$2" "${@:3}"; }

# Asks all the questions, and writes each answer to the folder $1 under its line's number.
ask_all() {
  local user route line=0 kind
  mkdir "$1"
  while read -r user route; do
    ((line++ == 0)) || echo next
    [[ $route == */content ]] && kind=bytes || kind=json
    printf 'url = "%s"\noauth2-bearer = "%s"\noutput = "%s/%04d.%s"\nfail\n' \
      "$TRANCA_URL/v1/$route" "$(<"secrets/$user.token")" "$1" "$line" "$kind"
  done <questions >curl.config
  curl -sS --fail-early --config curl.config ||
    fail "no answer to: $(sed -n "$(($(find "$1" -type f | wc -l) + 1))p" questions)"
}
