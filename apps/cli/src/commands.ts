import type { CommandName } from './command-names.js';
import type { Command } from './command.js';

/** Each command is loaded only when it runs, to keep start-up short. */
export const COMMANDS: Readonly<Record<CommandName, () => Promise<{ command: Command }>>> = {
  convert: () => import('./commands/convert.js'),
  tree: () => import('./commands/tree.js'),
  paths: () => import('./commands/paths.js'),
  inspect: () => import('./commands/inspect.js'),
  'merge-mappings': () => import('./commands/merge-mappings.js'),
  types: () => import('./commands/types.js'),
  'to-xml': () => import('./commands/to-xml.js'),
  template: () => import('./commands/template.js'),
  query: () => import('./commands/query.js'),
  validate: () => import('./commands/validate.js'),
  format: () => import('./commands/format.js'),
  'to-json': () => import('./commands/to-json.js'),
  'from-json': () => import('./commands/from-json.js'),
  completion: () => import('./commands/completion.js'),
};
