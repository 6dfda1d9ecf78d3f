import type { OptionTable } from '@xmltab/core/internal';

const IF_EXISTS = ['fail', 'replace', 'append'] as const;

/** What a load does with a table that the database has already. */
export type IfExists = (typeof IF_EXISTS)[number];

export const DATABASE_OPTIONS = {
  table: {
    type: 'string',
    pattern: [/^[^\0]+$/, 'a name'],
    describe: "NAME: the table's name (the record's)",
  },
  ifExists: {
    type: 'string',
    choices: IF_EXISTS,
    describe: 'what to do with a table that is there already (fail)',
  },
} as const satisfies OptionTable;
