import type { CommandWords, Offer } from './vocabulary.js';

/** A completion script for bash 3.2 and later. It needs no bash-completion package. */
export function bashScript(commands: readonly CommandWords[]): string {
  return `_xmltab() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD-1]} offer flags value=
  # bash splits --flag=value into three words, and --flag name=value into four.
  local name=
  if [[ $word == = ]]; then word= name=$((COMP_CWORD - 1)); elif [[ $before == = ]]; then name=$((COMP_CWORD - 2)); fi
  [[ $name ]] && before=\${COMP_WORDS[name]}
  [[ $name && $before != -* ]] && before=\${COMP_WORDS[name-1]}=
  case $( ((COMP_CWORD > 1)) && echo "\${COMP_WORDS[1]}") in
${commands.map(branchOf).join('\n')}
  esac
  if [[ -z $value && $word == -* ]]; then
    offer=$flags
  elif ((COMP_CWORD == 1)); then
    COMPREPLY=($(compgen -W '${commands.map(({ name }) => name).join(' ')}' -- "$word"))
    # With no reply, bash offers file names by itself.
    ((\${#COMPREPLY[@]})) || return 0
    compopt -o filenames 2>/dev/null
    while IFS= read -r value; do COMPREPLY+=("$value"); done < <(compgen -f -- "$word")
    return 0
  fi
  COMPREPLY=($(compgen -W "$offer" -- "$word"))
  [[ -n $offer ]] && compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _xmltab xmltab
`;
}

function branchOf({ name, isDefault, flags, inputs }: CommandWords): string {
  const valueCase = (spellings: readonly string[], offer: Offer | undefined): string =>
    offer ? `\n        ${spellings.join('|')}) value=1 offer='${wordsOf(offer)}' ;;` : '';
  const values = flags.map(
    ({ spellings, value, afterEquals }) =>
      valueCase(spellings, value) + valueCase([`${spellings[0]!}=`], afterEquals),
  );
  return `    ${isDefault ? '*' : name})
      flags='${flags.flatMap(({ spellings }) => spellings[0]).join(' ')}'
      case $before in${values.join('')}
        *) offer='${wordsOf(inputs)}' ;;
      esac ;;`;
}

/** Empty for file names, which are the shell's own offer, and a blank for nothing at all. */
function wordsOf(offer: Offer): string {
  return offer === 'files' ? '' : offer.join(' ') || ' ';
}
