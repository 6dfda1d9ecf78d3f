/** Every command, with its line in the help. */
export const COMMAND_SUMMARIES = {
  convert: 'XML to a table (the default command)',
  tree: 'Draw the structure, with counts and types',
  paths: 'List the distinct paths',
  inspect: 'Show the likely records and how to convert each',
  'merge-mappings': 'Join the mappings that shards saved',
  types: "A mapping's rows as TypeScript types",
  'to-xml': 'Tables back to XML',
  template: 'The sheet to fill in for a schema',
  query: 'Print what an XPath selects',
  validate: 'Check against XML rules, a schema or a DTD',
  format: 'Indent or minify',
  'to-json': 'A document as nested JSON',
  'from-json': 'Nested JSON as XML',
  completion: 'Tab completion for bash, zsh or fish',
} as const;

export type CommandName = keyof typeof COMMAND_SUMMARIES;

export const COMMAND_NAMES = Object.keys(COMMAND_SUMMARIES) as readonly CommandName[];

export function commandNamed(word: string | undefined): CommandName | undefined {
  return COMMAND_NAMES.find((name) => name === word);
}
