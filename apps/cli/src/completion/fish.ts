import type { CommandWords, Offer } from './vocabulary.js';

/** A completion script for fish. */
export function fishScript(commands: readonly CommandWords[]): string {
  const named = commands.filter(({ isDefault }) => !isDefault).map(({ name }) => name);
  const lines = commands.flatMap(({ name, summary, isDefault, flags, inputs }) => {
    const when = isDefault ? `not __xmltab_runs ${named.join(' ')}` : `__xmltab_runs ${name}`;
    const rules = flags.map(({ spellings, description, value, afterEquals }) => {
      const names = spellings.map((each) => each.replace(/^--?/, each[1] === '-' ? '-l ' : '-s '));
      const offer = afterEquals?.map((word) => `(__xmltab_name)${word}`) ?? value;
      return `${names.join(' ')} -d ${quote(description)}${offer ? ` -r ${switchesOf(offer)}` : ''}`;
    });
    return [
      `-n __fish_is_first_arg -a ${name} -d ${quote(summary)}`,
      ...[...rules, switchesOf(inputs)].map((rule) => `-n ${quote(when)} ${rule}`),
    ];
  });
  return `function __xmltab_runs
    set -l words (commandline -opc)
    contains -- "$words[2]" $argv
end
function __xmltab_name
    string match -r -- '^[^-].*=' (commandline -ct)
end
${lines.map((line) => `complete -c xmltab ${line}\n`).join('')}`;
}

function switchesOf(offer: Offer): string {
  return offer === 'files' ? '-F' : `-f -a ${quote(offer.join(' '))}`;
}

function quote(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
