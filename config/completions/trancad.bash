# shellcheck shell=bash
# The words come from trancad's own help. Paths are left to the shell.
_trancad() {
  local command=() pattern='s/^  ([a-z][a-z-]*)  .*/\1/p' typed=${COMP_WORDS[COMP_CWORD]}
  COMPREPLY=()
  ((COMP_CWORD == 1)) || [[ ${COMP_WORDS[1]} == -* ]] || command=("${COMP_WORDS[1]}")
  if [[ $typed == -* ]]; then
    pattern='s/^  (-.,)?(--[a-z-]+).*/\2/p'
  elif ((COMP_CWORD > 1)); then
    return 0
  fi
  mapfile -t COMPREPLY < <(compgen -W "$(trancad "${command[@]}" --help 2>/dev/null | sed -En "$pattern")" -- "$typed")
}
complete -o default -F _trancad trancad
