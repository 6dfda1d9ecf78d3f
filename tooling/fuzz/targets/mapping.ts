import {
  mappingToText,
  parseMapping,
  xmlToMapping,
  xmlToTable,
  xmlToTables,
  type SurveyOptions,
} from '@xmltab/core';
import { tableToXml } from '@xmltab/reverse';
import { root } from '../documents.js';
import { mutate } from '../mutate.js';
import type { Random } from '../random.js';
import { checkSame, resultOf, words, type Target } from '../target.js';

const OPTIONS: readonly SurveyOptions[] = [
  { tables: true },
  { tables: true },
  {},
  { records: '/r/*', context: true },
  { records: '/r/*', fieldNames: 'name' },
  { records: '/r/*', explode: 'b', nested: 'xml' },
  { records: 'a', column: { all: '*', id: '@id' } },
];

const MARKUP = words('{¦}¦[¦]¦,¦:¦"¦\\¦null¦/¦@¦|¦.¦=¦\'¦p:¦self::¦[1]¦concat(¦"__proto__":1,');

/** These leave the JSON whole when they replace a value. */
const VALUES: readonly unknown[] = [
  ...words("¦.¦..¦/¦a¦r¦b/a¦@k¦/r/a|/r/b¦q:a¦self::a¦b[k='\"']/@v¦__proto__¦xmlns¦id¦parent¦place"),
  ...words('empty¦file¦record¦computed¦date¦boolean¦text¦pack¦single¦linked'),
  ...[null, true, 0, 1, 2, -1, 1000, 1e99, [], [[]], ['a'], {}, { constructor: 'a' }],
];

/** `value` with a few of its members replaced, dropped or doubled. */
function mutateValue(value: unknown, random: Random, odds: number): unknown {
  if (random.oneIn(odds)) return random.pick(VALUES);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value)
    .flatMap((entry) => (random.oneIn(2 * odds) ? random.pick([[], [entry, entry]]) : [entry]))
    .map(([key, member]) => [key, mutateValue(member, random, odds)] as const);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/**
 * A document's mapping is mutated. If it is still accepted, it must be the same once written and
 * read again, and it is used to read a document and to write one.
 */
export const mapping: Target = async (random, show) => {
  const xml = root(random, false);
  const options = random.pick(OPTIONS);
  show({ xml, options });
  const original = xmlToMapping(xml, options);
  const text = mappingToText(original);
  // One or two changes, whatever its size.
  const odds = text.length >> 4;
  const bytes = random.oneIn(4)
    ? mutate(Buffer.from(text), random, MARKUP)
    : Buffer.from(JSON.stringify(mutateValue(original, random, odds)));
  const other = random.oneIn(2) ? xml : root(random, false);
  show({ mapping: Buffer.from(bytes).toString(), other });
  const mapping = parseMapping(bytes);
  checkSame('The mappings', mapping, parseMapping(mappingToText(mapping)));
  const read = options.tables ? xmlToTables : xmlToTable;
  await resultOf(() => read(other, { mapping }));
  tableToXml(read(xml, { mapping: original }), { mapping });
};
