# bash completion for keyline: its options, then the wrapped command's own completion.

_keyline() {
  # Each is LETTER:NAME:ARGUMENT, where the argument is none, required, file or optional.
  local options=(
    f:file:file c:complete-filenames:none a:always-readline:optional C:command-name:required :plain:none
    :explain:none h:help:none v:version:none :private:none :save-history:none
    H:history-filename:file s:histsize:required D:history-no-dupes:required
    g:forget-matching:required :history-expansion:none :ignore-space:none :secret-prompt:required
    :no-bundled-secrets:none :list-history:none :delete-history:required :clean-history:none :completion-rules:file
    i:case-insensitive:none r:remember:none :takes-text:none b:break-chars:required e:extra-char-after-completion:required
    :balanced:none :terminator:required q:quote-characters:required m:multi-line:optional M:multi-line-ext:required
    N:no-children:none E:always-echo:none :list-bindings:none :list-variables:none
    :language:required :own-prompt:required :repeat-prompt:required :continuation-prompt:required
    :takes-rows:none
    :live-completion:none :live-query:required :describe-query:required :library:none
    S:substitute-prompt:required
    p:prompt-colour:optional A:ansi-colour-aware:optional O:only-cook:required w:wait-before-prompt:required
    :init:file P:pre-given:required o:one-shot:none l:logfile:file z:filter:required t:set-term-name:required
    I:pass-sigint-as-sigterm:none U:mirror-arguments:none n:no-warnings:none R:renice:none W:polling:none
    X:skip-setctty:none
  )
  local option letter name argument names=() with_value=' ' with_file=' ' switches=''
  for option in "${options[@]}"; do
    IFS=: read -r letter name argument <<<"$option"
    names+=("--$name")
    case $argument in
      none) switches+=$letter ;;
      required) with_value+="${letter:+-$letter }--$name " ;;
      file) with_value+="${letter:+-$letter }--$name " with_file+="${letter:+-$letter }--$name " ;;
    esac
  done

  local current=${COMP_WORDS[COMP_CWORD]} word waiting='' i
  for ((i = 1; i < COMP_CWORD; i++)); do
    word=${COMP_WORDS[i]}
    if [[ $word == = ]]; then  # bash cuts --name=value into three words
      waiting=${COMP_WORDS[i - 1]}
    elif [[ $waiting ]]; then
      waiting=''
    elif [[ $word == -- ]]; then
      ((i++))
      break
    elif [[ $word != -* ]]; then
      break
    else
      [[ $word =~ ^-[$switches]+(.)$ ]] && word=-${BASH_REMATCH[1]}
      [[ $with_value == *" $word "* ]] && waiting=$word
    fi
  done

  COMPREPLY=()
  if [[ $waiting || ($current == = && $i -eq $COMP_CWORD) ]]; then
    if [[ $with_file == *" $waiting "* ]]; then
      compopt -o filenames 2>/dev/null
      mapfile -t COMPREPLY < <(compgen -f -- "${current#=}")
    fi
  elif ((i == COMP_CWORD)) && [[ $current == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "${names[*]}" -- "$current")
  elif declare -F _comp_command_offset >/dev/null; then  # bash-completion 2.12 and later
    # shellcheck disable=SC2034 # it reads them
    local words=("${COMP_WORDS[@]}") cword=$COMP_CWORD
    _comp_command_offset "$i"
  elif declare -F _command_offset >/dev/null; then
    _command_offset "$i"
  elif ((i == COMP_CWORD)); then
    mapfile -t COMPREPLY < <(compgen -c -- "$current")
  else
    compopt -o default 2>/dev/null
  fi
}

complete -F _keyline keyline
