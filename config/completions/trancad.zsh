#compdef trancad
# The words come from trancad's own help.
local -a verb found
(( CURRENT == 2 )) || [[ $words[2] == -* ]] || verb=($words[2])
if [[ $PREFIX == -* ]]; then
  found=(${(f)"$(trancad $verb --help 2>/dev/null | sed -En 's/^  (-.,)?(--[a-z-]+)(.*  (.*))?.*/\2:\4/p')"})
  _describe option found
elif (( CURRENT == 2 )); then
  found=(${(f)"$(trancad --help | sed -En 's/^  ([a-z][a-z-]*)  +/\1:/p')"})
  _describe command found
else
  _files
fi
