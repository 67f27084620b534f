#compdef keyline
# zsh completion for keyline: its options, then the wrapped command's own completion.

_arguments -s -S \
  '*'{-f+,--file=}'[complete words from FILE (repeatable)]:FILE:_files' \
  {-c,--complete-filenames}'[complete file names too]' \
  {-a-,--always-readline=-}'[edit even if the program reads single keys; answers to PROMPT are secret]::PROMPT: ' \
  {-C+,--command-name=}'[use the history, words and settings of NAME]:NAME: ' \
  --plain'[no suggestions, colours or other extras]' \
  --explain'[show the files and options a run would use]' \
  {-h,--help}'[show this help]' \
  {-v,--version}'[show the version]' \
  --private'[recall older entries, and write none]' \
  --save-history'[store lines even if the program has its own history]' \
  {-H+,--history-filename=}'[keep the history in FILE]:FILE:_files' \
  {-s+,--histsize=}'[keep N entries; negative\: never write]:N: ' \
  {-D+,--history-no-dupes=}'[drop repeats\: 0 none, 1 in a row, 2 all]:N:(0 1 2)' \
  {-g+,--forget-matching=}'[never store lines that match REGEX]:REGEX: ' \
  --history-expansion'[expand !! and ^old^new as bash does]' \
  --ignore-space'[never store lines that start with a space]' \
  '*'--secret-prompt='[never keep answers to prompts that match REGEX (repeatable)]:REGEX: ' \
  --no-bundled-secrets'[look for secrets in lines by your own patterns only]' \
  --list-history'[print the entries]' \
  --delete-history='[list the entries that match REGEX, and ask to remove them]:REGEX: ' \
  --clean-history'[list the entries that hold secrets, and ask to remove them]' \
  --completion-rules='[complete by the line'\''s first word]:FILE:_files' \
  {-i,--case-insensitive}'[ignore case when completing words]' \
  {-r,--remember}'[complete words seen in input and output]' \
  --takes-text'[input is plain text: Tab completes no learned word]' \
  '*'{-b+,--break-chars=}'[end words at CHARS, in later -f files too]:CHARS: ' \
  {-e+,--extra-char-after-completion=}'[put CHAR, or nothing, after a completion]:CHAR: ' \
  --balanced'[Enter continues while a bracket or a string is open]' \
  --terminator='[Enter continues until REGEX matches]:REGEX: ' \
  {-q+,--quote-characters=}'[the characters that delimit strings]:CHARS: ' \
  {-m-,--multi-line=-}'[send TEXT (default '\'' \\ '\'') as a line break]::TEXT: ' \
  {-M+,--multi-line-ext=}'[file extension for the external editor]:.EXT: ' \
  {-N,--no-children}'[with -a, leave pagers and editors alone]' \
  {-E,--always-echo}'[show input even when echo is off]' \
  --list-bindings'[show the key bindings in inputrc syntax]' \
  --list-variables'[show the variables in inputrc syntax]' \
  --language='[continue, indent and colour text as NAME]:NAME: ' \
  '*'--own-prompt='[the language applies at prompts that match REGEX (repeatable)]:REGEX: ' \
  '*'--repeat-prompt='[skip pasted empty lines at prompts that match REGEX (repeatable)]:REGEX: ' \
  --continuation-prompt='[on the library, show TEXT before held rows]:TEXT: ' \
  --takes-rows'[on the library, hand over a paste as one line]' \
  --live-completion'[Tab asks the program itself, unseen]' \
  --live-query='[the line with which to ask it]:TEXT: ' \
  --describe-query='[the one that asks for arguments and documentation]:TEXT: ' \
  --library'[give the extras to a program that links Readline]' \
  {-S+,--substitute-prompt=}'[show TEXT in place of the prompt]:TEXT: ' \
  {-p-,--prompt-colour=-}'[colour the prompt\: blue, Blue (bold), 1;34]::COLOUR:(black red green yellow blue magenta cyan white)' \
  {-A-,--ansi-colour-aware=-}'[with !, strip the prompt'\''s own colours]::!: ' \
  {-O+,--only-cook=}'[change only prompts that match REGEX]:REGEX: ' \
  {-w+,--wait-before-prompt=}'[quiet time that marks a prompt (40); negative\: hide it until then]:MS: ' \
  --init='[send the lines of FILE first]:FILE:_files' \
  {-P+,--pre-given=}'[start with TEXT on the line; implies -a]:TEXT: ' \
  {-o,--one-shot}'[send end of file after the first line]' \
  {-l+,--logfile=}'[append the dialogue to FILE]:FILE:_files' \
  {-z+,--filter=}'[run an rlwrap filter; alone\: its help]:COMMAND: ' \
  {-t+,--set-term-name=}'[set the program'\''s TERM]:NAME: ' \
  {-I,--pass-sigint-as-sigterm}'[send SIGTERM on Ctrl-C]' \
  {-U,--mirror-arguments}'[hide from ps what the program hides]' \
  {-n,--no-warnings}'[print no warnings]' \
  {-R,--renice}'[output is never held up by keyline]' \
  {-W,--polling}'[mode changes are seen as they happen]' \
  {-X,--skip-setctty}'[background children always live on]' \
  '(-)1:command:_command_names -e' \
  '*::arguments:_normal'
