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
    'merge-mappings',
    {
      summary: 'Join the mappings that shards saved',
      load: () => import('./commands/merge-mappings.js'),
    },
  ],
  ['to-xml', { summary: 'Tables back to XML', load: () => import('./commands/to-xml.js') }],
  ['query', { summary: 'Print what an XPath selects', load: () => import('./commands/query.js') }],
  [
    'validate',
    {
      summary: 'Check against XML rules, a schema or a DTD',
      load: () => import('./commands/validate.js'),
    },
  ],
  ['format', { summary: 'Indent or minify', load: () => import('./commands/format.js') }],
  [
    'to-json',
    { summary: 'A document as nested JSON', load: () => import('./commands/to-json.js') },
  ],
  ['from-json', { summary: 'Nested JSON as XML', load: () => import('./commands/from-json.js') }],
  [
    'completion',
    {
      summary: 'Tab completion for bash, zsh or fish',
      load: () => import('./commands/completion.js'),
    },
  ],
]);
