# Bash completion for weftex and its other names. The flags, and the words that some of them take,
# come from the program's own -help.

_weftex() {
  local word=$2 flag='' help line choices=()
  help=$("${1/#\~\//$HOME/}" -help 2>/dev/null)
  # Bash makes three words of -flag=value.
  if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
    flag=${COMP_WORDS[COMP_CWORD - 1]} word=
  elif [[ $3 == = ]]; then
    flag=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  COMPREPLY=()

  if [[ -n $flag ]]; then
    line=$(grep -F -m 1 -e "  ${flag/#--/-}=" <<<"$help")
    if [[ $line == *=FOLDER* ]]; then
      compopt -o dirnames 2>/dev/null
    elif [[ $line == *=TCX* ]]; then
      compopt -o default 2>/dev/null
    elif [[ $flag == *-fmt ]]; then
      choices=(tex etex ltx latex pdftex pdflatex)
    elif [[ $line =~ \ (([a-z]+,\ )*[a-z]+)\ or\ ([a-z]+) ]]; then
      read -ra choices <<<"${BASH_REMATCH[1]//,/} ${BASH_REMATCH[3]}"
    fi
  elif [[ $word == -* ]]; then
    mapfile -t choices < <(sed -n 's/^  \(-[^ =]*=\{0,1\}\).*/\1/p' <<<"$help")
    [[ $word != --* ]] || choices=("${choices[@]/#/-}")
  else
    compopt -o filenames -o plusdirs 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$word" | grep -E '\.(tex|ltx|dtx|ins|ini)$')
  fi

  for line in "${choices[@]}"; do
    [[ $line != "$word"* ]] || COMPREPLY+=("$line")
  done
  [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
  return 0
}

complete -F _weftex weftex weflatex wefpdftex wefpdflatex
