import type { Command } from './command.js';

interface Listing {
  /** Its line in the help. */
  readonly summary: string;
  load(): Promise<{ command: Command }>;
}

/** Every command. Each is loaded only when it runs, to keep start-up short. */
export const COMMANDS: ReadonlyMap<string, Listing> = new Map<string, Listing>([
  [
    'convert',
    {
      summary: 'XML to a table (the default command)',
      load: () => import('./commands/convert.js'),
    },
  ],
  [
    'tree',
    {
      summary: 'Draw the structure, with counts and types',
      load: () => import('./commands/tree.js'),
    },
  ],
  ['paths', { summary: 'List the distinct paths', load: () => import('./commands/paths.js') }],
  [
    'inspect',
    {
      summary: 'Show the likely records and how to convert each',
      load: () => import('./commands/inspect.js'),
    },
  ],
  [
    'completion',
    {
      summary: 'Tab completion for bash, zsh or fish',
      load: () => import('./commands/completion.js'),
    },
  ],
]);
