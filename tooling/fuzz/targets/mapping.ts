import { mappingToText, parseMapping, type Mapping, type MappingColumn } from '@xmltab/core';
import { mutate } from '../mutate.js';
import type { Random } from '../random.js';
import { checkSame, words, type Target } from '../target.js';

const column = (name: string, path: string, more: Partial<MappingColumn> = {}): MappingColumn => ({
  name,
  path,
  type: 'string',
  listDepth: 0,
  ...more,
});
const ID = column('_id', '', { role: 'id', type: 'integer' });
const PARENT = column('_parent_id', '', { role: 'parent', type: 'integer' });
const HEAD = { format: 'xmltab-mapping', version: 1, namespaces: { p: 'urn:p' } } as const;

const MAPPINGS: readonly Mapping[] = [
  {
    ...HEAD,
    kind: 'single',
    options: { records: ['/r/item'], trim: false, empty: '' },
    tables: [
      {
        name: 'item',
        path: '/r/item',
        columns: [
          column('id', '@id'),
          column('item', '.'),
          column('a.k', 'p:a/@k', { type: 'number', decimals: 2 }),
          column('b', 'b', { listDepth: 1 }),
          column('x', "a[@name='x']"),
          column('r.k', 'ancestor::r[1]/@k'),
        ],
        repeats: ['b'],
        order: { '.': ['p:a', ['a', 'b']] },
        constants: { '/r/@id': '1' },
      },
    ],
  },
  {
    ...HEAD,
    kind: 'linked',
    tables: [
      { name: 'r', path: '/r', columns: [ID, column('name', 'name')], order: { '.': ['a'] } },
      {
        name: 'a',
        path: '/r/a',
        parents: [{ table: 'r', path: 'a' }],
        columns: [ID, PARENT, column('k', '@k'), column('b', 'b', { content: 'xml' })],
        empty: ['b'],
        order: {},
      },
    ],
  },
];

const MARKUP = words('{¦}¦[¦]¦,¦:¦"¦\\¦null¦/¦@¦|¦.¦=¦\'¦p:¦self::¦[1]¦concat(¦"__proto__":1,');

/** These leave the JSON whole when they replace a value. */
const VALUES: readonly unknown[] = [
  ...words("¦.¦..¦/¦a¦r¦b/a¦@k¦/r/a|/r/b¦q:a¦self::a¦b[k='\"']/@v¦__proto__¦xmlns¦id¦parent¦place"),
  ...words('empty¦file¦record¦computed¦date¦boolean¦text¦pack¦single¦linked'),
  ...[null, true, 0, 1, 2, -1, 1000, 1e99, [], [[]], ['a'], {}, { constructor: 'a' }],
];

/** `value` with a few of its members replaced, dropped or doubled. */
function mutateValue(value: unknown, random: Random): unknown {
  if (random.oneIn(60)) return random.pick(VALUES);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value)
    .flatMap((entry) => (random.oneIn(100) ? random.pick([[], [entry, entry]]) : [entry]))
    .map(([key, member]) => [key, mutateValue(member, random)] as const);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** A mutated mapping that is accepted is the same after it has been written and read again. */
export const mapping: Target = (random, show) => {
  const original = random.pick(MAPPINGS);
  const bytes = random.oneIn(3)
    ? mutate(Buffer.from(mappingToText(original)), random, MARKUP)
    : Buffer.from(JSON.stringify(mutateValue(original, random)));
  show({ mapping: Buffer.from(bytes).toString() });
  const parsed = parseMapping(bytes);
  checkSame('The mappings', parsed, parseMapping(mappingToText(parsed)));
};
