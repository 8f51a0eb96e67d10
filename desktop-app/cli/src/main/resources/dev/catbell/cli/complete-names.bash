
# Offers the names of nodes, groups, environments and presets, and leaves all else to the function above.
_complete_catbell_with_names() {
  local typed=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} kind= environment=local before= name i
  # Bash makes three words of --env=NAME, and zsh makes one.
  if [[ $typed == --*=* ]]; then
    option=${typed%%=*}
    before=$option=
    typed=${typed#*=}
  elif [ "$typed" = "=" ]; then
    typed=
  elif [ "$option" = "=" ]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  case "${COMP_WORDS[1]} ${COMP_WORDS[2]:-}/$option" in
    "env add"/*) ;;
    */--env) kind=ENVIRONMENTS ;;
    */--node) kind=NODES ;;
    */--group | */--groups) kind=GROUPS ;;
    */-*) ;;
    "env remove"/remove | "env export"/*) kind=ENVIRONMENTS ;;
    "preset apply"/apply | "preset remove"/remove | "preset export"/*) kind=PRESETS ;;
  esac
  if [ -z "$kind" ] || [ "$COMP_CWORD" -lt 2 ] || [[ $typed == -* ]] || { [ "$COMP_CWORD" -eq 2 ] && [[ $option != -* ]]; }; then
    _complete_catbell "$@"
    return
  fi

  for ((i = 1; i < COMP_CWORD; i++)); do
    if [[ ${COMP_WORDS[i]} == --env=* ]]; then
      environment=${COMP_WORDS[i]#*=}
    elif [ "${COMP_WORDS[i]}" = --env ] && [ "$kind" != ENVIRONMENTS ]; then
      environment=${COMP_WORDS[i + 1]}
      [ "$environment" != "=" ] || environment=${COMP_WORDS[i + 2]}
    fi
  done
  environment=${environment//[\\\"\']/}
  if [ "$kind" = GROUPS ] && [[ $typed == *,* ]]; then
    before=$before${typed%,*},
    typed=${typed##*,}
  fi

  # Names come from servers and shared files, so they are quoted and never expanded, as compgen would.
  COMPREPLY=()
  while IFS= read -r name; do
    if [[ $typed == [\"\']* ]]; then
      [[ $name != "${typed:1}"* || $name == *[\"\'\$\`\\\!]* ]] || COMPREPLY+=("$name")
    elif [[ $name == "${typed//\\/}"* ]]; then
      COMPREPLY+=("$before$(printf %q "$name")")
    fi
  done < <("${COMP_WORDS[0]/#\~/$HOME}" completion --names "$kind" --env "$environment" 2> /dev/null < /dev/null)
  # Without a name to offer, the names of files would only mislead.
  if type compopt > /dev/null 2>&1; then compopt +o default 2> /dev/null; fi
  return 0
}
complete -F _complete_catbell_with_names -o default catbell catbell.sh catbell.bash
