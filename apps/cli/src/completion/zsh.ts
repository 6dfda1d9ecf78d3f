import type { CommandWords, FlagWords, Offer } from './vocabulary.js';

/** A completion script for zsh, which works both sourced and as `_xmltab` on the `fpath`. */
export function zshScript(commands: readonly CommandWords[]): string {
  const listed = commands.map(({ name, summary }) => `\n    ${quote(`${name}:${summary}`)}`);
  return `#compdef xmltab
_xmltab() {
  local name=convert ret=1
  local -a names=(${listed.join('')}
  )
  if ((CURRENT == 2)); then
    [[ $PREFIX != -* ]] && _describe command names && ret=0
  elif ((\${names[(I)\${(b)words[2]}:*]})); then
    name=$words[2]
    shift words
    ((CURRENT--))
  fi
  case $name in
${commands.map(branchOf).join('\n')}
  esac && ret=0
  return ret
}
if [[ $funcstack[1] == _xmltab ]]; then _xmltab "$@"; else compdef _xmltab xmltab; fi
`;
}

function branchOf({ name, flags, inputs }: CommandWords): string {
  const specs = [...flags.flatMap(specsOf), `*:input:${actionOf(inputs)}`];
  return `    ${name}) _arguments${specs.map((spec) => ` \\\n      ${quote(spec)}`).join('')} ;;`;
}

function specsOf({ spellings, description, value, afterEquals }: FlagWords): string[] {
  const help = `[${description.replace(/[[\]\\]/g, '\\$&')}]`;
  return spellings.map((spelling) => {
    if (!value) return spelling + help;
    const action = afterEquals
      ? `{compset -P '*=' && compadd ${afterEquals.join(' ')}}`
      : actionOf(value);
    return `*${spelling}${spelling.startsWith('--') ? '=' : ''}${help}:value:${action}`;
  });
}

function actionOf(offer: Offer): string {
  if (offer === 'files') return '_files';
  return offer.length > 0 ? `(${offer.join(' ')})` : ' ';
}

function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
