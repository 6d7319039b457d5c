# The program knows its own commands and flags, a plugin's too. Where it has nothing to offer, bash completes a file's name.
_marine_router() {
  local line=${COMP_LINE:0:COMP_POINT} word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} offers
  line=${line#*[[:space:]]}
  if [[ $before = --from || $before = --to ]]; then
    offers=$("$1" plugins 2>/dev/null | sed -n '/^Protocols/,/^$/s/^  \([^ ]*\).*/\1/p')
  elif [[ $before = plugins ]]; then
    offers=$("$1" plugins 2>/dev/null | sed -n 's/^  \([^ ]*\).*/\1/p')
  elif [[ $COMP_CWORD = 1 || $word = -* ]]; then
    offers=$("$1" "[suggest:${#line}]" "$line" 2>/dev/null | grep -E '^(--)?[a-z]')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word")
}
complete -o default -F _marine_router marine-router
