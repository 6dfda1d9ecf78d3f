import { flagOf } from '@xmltab/core/internal';
import { COMMAND_NAMES, COMMAND_SUMMARIES } from '../command-names.js';
import { flagsOf, type Flag, type LoadCommand } from '../command.js';

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

/** What a shell offers in some place: these words, file names, or (with no words) nothing. */
export type Offer = readonly string[] | 'files';

export interface FlagWords {
  /** Such as `--output` and `-o`. */
  readonly spellings: readonly string[];
  readonly description: string;
  /** Absent for a flag that takes no value. */
  readonly value?: Offer;
  /** The words that may follow `NAME=` in its value. */
  readonly afterEquals?: readonly string[];
}

export interface CommandWords {
  readonly name: string;
  readonly summary: string;
  /** Whether it runs when no command is named. */
  readonly isDefault: boolean;
  readonly flags: readonly FlagWords[];
  readonly inputs: Offer;
}

const EVERYWHERE: readonly FlagWords[] = [
  { spellings: ['--help', '-h'], description: 'Show the help' },
  { spellings: ['--version'], description: 'Show the version' },
];

/** Every command's words, from the declarations that also make its help. The default is last. */
export async function loadVocabulary(load: LoadCommand): Promise<CommandWords[]> {
  const commands = COMMAND_NAMES.map(async (name): Promise<CommandWords> => {
    const declared = [...flagsOf((await load(name)).command)];
    return {
      name,
      summary: COMMAND_SUMMARIES[name],
      isDefault: name === 'convert',
      flags: [...declared.flatMap(([key, flag]) => wordsOf(flagOf(key), flag)), ...EVERYWHERE],
      inputs: name === 'completion' ? SHELLS : 'files',
    };
  });
  return (await Promise.all(commands)).sort((a, b) => Number(a.isDefault) - Number(b.isDefault));
}

function wordsOf(long: string, { type, alias, choices, describe, isOn }: Flag): FlagWords[] {
  const negated = `--no-${long.slice(2)}`;
  if (isOn) return [{ spellings: [negated], description: describe }];
  const namesFile = /^[^:]*\b(FILE|DIR|FOLDER)\b[^:]*:/.test(describe);
  const own: FlagWords = {
    spellings: alias ? [long, `-${alias}`] : [long],
    description: describe,
    value: type === 'boolean' ? undefined : (choices ?? (namesFile ? 'files' : [])),
  };
  if (type === 'pairs') return [{ ...own, value: [], afterEquals: choices }];
  if (type !== 'negatable' && !describe.includes(negated)) return [own];
  return [own, { spellings: [negated], description: `Turn ${long} off` }];
}
