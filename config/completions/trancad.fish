# The words come from trancad's own help. Paths are left to the shell.
function __trancad_options
    set -l verb (string match -rv '^-' -- (commandline -opc)[2] -)
    trancad $verb --help 2>/dev/null | sed -En 's/^  (-.,)?(--[a-z-]+)(.*  (.*))?.*/\2\t\4/p'
end

function __trancad_commands
    trancad --help | sed -En 's/^  ([a-z][a-z-]*)  +/\1\t/p'
end

complete -c trancad -n 'test (count (commandline -opc)) = 1' -f -a '(__trancad_commands)'
complete -c trancad -n 'string match -q -- "-*" (commandline -ct)' -f -a '(__trancad_options)'
