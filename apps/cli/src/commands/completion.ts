import { XmltabError } from '@xmltab/core';
import { defineCommand, type Command } from '../command.js';
import { bashScript } from '../completion/bash.js';
import { fishScript } from '../completion/fish.js';
import { loadVocabulary, SHELLS } from '../completion/vocabulary.js';
import { zshScript } from '../completion/zsh.js';
import { print } from '../terminal/print.js';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export const command: Command = defineCommand({
  usage: `completion ${SHELLS.join('|')}`,
  description: "Prints a script that lets a shell's Tab key complete commands, flags and values.",
  flags: {},
  examples: [
    ['eval "$(xmltab completion bash)"', 'In ~/.bashrc'],
    ['eval "$(xmltab completion zsh)"', 'In ~/.zshrc, after compinit'],
    ['xmltab completion fish | source', 'In ~/.config/fish/config.fish'],
  ],
  async run(inputs, _values, load) {
    const shell = SHELLS.find((name) => name === inputs.join(' '));
    if (shell === undefined) {
      throw new XmltabError('INVALID_OPTION', 'completion needs one shell: bash, zsh or fish.', {
        hint: 'For example: xmltab completion bash',
      });
    }
    await print(SCRIPTS[shell](await loadVocabulary(load)));
  },
});
