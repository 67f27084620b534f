# fish completion for keyline: its options, then the wrapped command's own completion.

set -g __keyline_specs

# Declares an option for completion and for argparse. ARGUMENT is none, required, file or optional.
function __keyline_option -a letter name argument summary
    set -l spec $name
    set -l flags -l $name -d $summary
    if test $letter != -
        set spec $letter/$name
        set -a flags -s $letter
    end
    switch $argument
        case required
            set spec $spec=
            set -a flags -x
        case file
            set spec $spec=
            set -a flags -r -F
        case optional
            set spec "$spec=?"
    end
    set -a __keyline_specs $spec
    complete -c keyline -n 'not __keyline_command >/dev/null' $flags
end

# Prints the finished words of the wrapped command, and fails if there are none yet.
function __keyline_command
    set -l words (commandline -opc)
    argparse --stop-nonopt --ignore-unknown $__keyline_specs -- $words[2..] 2>/dev/null; or return
    while string match -q -- '-*' "$argv[1]"
        set -e argv[1]
    end
    set -q argv[1]; and string escape -- $argv
end

function __keyline_complete_command
    set -l words (__keyline_command) (commandline -ct)
    string match -q -- '-*' "$words[1]"; or complete -C "$words"
end

complete -c keyline -f -a '(__keyline_complete_command)'

__keyline_option f file file "complete words from FILE (repeatable)"
__keyline_option c complete-filenames none "complete file names too"
__keyline_option a always-readline optional "edit even if the program reads single keys; answers to PROMPT are secret"
__keyline_option C command-name required "use the history, words and settings of NAME"
__keyline_option - plain none "no suggestions, colours or other extras"
__keyline_option - explain none "show the files and options a run would use"
__keyline_option h help none "show this help"
__keyline_option v version none "show the version"
__keyline_option - private none "recall older entries, and write none"
__keyline_option - save-history none "store lines even if the program has its own history"
__keyline_option H history-filename file "keep the history in FILE"
__keyline_option s histsize required "keep N entries; negative: never write"
__keyline_option D history-no-dupes required "drop repeats: 0 none, 1 in a row, 2 all"
__keyline_option g forget-matching required "never store lines that match REGEX"
__keyline_option - history-expansion none "expand !! and ^old^new as bash does"
__keyline_option - ignore-space none "never store lines that start with a space"
__keyline_option - secret-prompt required "never keep answers to prompts that match REGEX (repeatable)"
__keyline_option - no-bundled-secrets none "look for secrets in lines by your own patterns only"
__keyline_option - list-history none "print the entries"
__keyline_option - delete-history required "list the entries that match REGEX, and ask to remove them"
__keyline_option - clean-history none "list the entries that hold secrets, and ask to remove them"
__keyline_option - completion-rules file "complete by the line's first word"
__keyline_option i case-insensitive none "ignore case when completing words"
__keyline_option r remember none "complete words seen in input and output"
__keyline_option - takes-text none "input is plain text: Tab completes no learned word"
__keyline_option b break-chars required "end words at CHARS, in later -f files too"
__keyline_option e extra-char-after-completion required "put CHAR, or nothing, after a completion"
__keyline_option - balanced none "Enter continues while a bracket or a string is open"
__keyline_option - terminator required "Enter continues until REGEX matches"
__keyline_option q quote-characters required "the characters that delimit strings"
__keyline_option m multi-line optional "send TEXT (default ' \\ ') as a line break"
__keyline_option M multi-line-ext required "file extension for the external editor"
__keyline_option N no-children none "with -a, leave pagers and editors alone"
__keyline_option E always-echo none "show input even when echo is off"
__keyline_option - list-bindings none "show the key bindings in inputrc syntax"
__keyline_option - list-variables none "show the variables in inputrc syntax"
__keyline_option - language required "continue, indent and colour text as NAME"
__keyline_option - own-prompt required "the language applies at prompts that match REGEX (repeatable)"
__keyline_option - repeat-prompt required "skip pasted empty lines at prompts that match REGEX (repeatable)"
__keyline_option - continuation-prompt required "on the library, show TEXT before held rows"
__keyline_option - takes-rows none "on the library, hand over a paste as one line"
__keyline_option - live-completion none "Tab asks the program itself, unseen"
__keyline_option - live-query required "the line with which to ask it"
__keyline_option - describe-query required "the one that asks for arguments and documentation"
__keyline_option - library none "give the extras to a program that links Readline"
__keyline_option S substitute-prompt required "show TEXT in place of the prompt"
__keyline_option p prompt-colour optional "colour the prompt: blue, Blue (bold), 1;34"
__keyline_option A ansi-colour-aware optional "with !, strip the prompt's own colours"
__keyline_option O only-cook required "change only prompts that match REGEX"
__keyline_option w wait-before-prompt required "quiet time that marks a prompt (40); negative: hide it until then"
__keyline_option - init file "send the lines of FILE first"
__keyline_option P pre-given required "start with TEXT on the line; implies -a"
__keyline_option o one-shot none "send end of file after the first line"
__keyline_option l logfile file "append the dialogue to FILE"
__keyline_option z filter required "run an rlwrap filter; alone: its help"
__keyline_option t set-term-name required "set the program's TERM"
__keyline_option I pass-sigint-as-sigterm none "send SIGTERM on Ctrl-C"
__keyline_option U mirror-arguments none "hide from ps what the program hides"
__keyline_option n no-warnings none "print no warnings"
__keyline_option R renice none "output is never held up by keyline"
__keyline_option W polling none "mode changes are seen as they happen"
__keyline_option X skip-setctty none "background children always live on"
