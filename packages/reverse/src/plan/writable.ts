import { XmltabError, type Mapping } from '@xmltab/core';
import { option, phrase, quoted } from '@xmltab/core/internal';
import { forbiddenCharacterIn } from '@xmltab/core/xml';

/** A mapping that was edited by hand may be fit to read by, and yet not to write by. */
export function checkWritable({ namespaces, tables, options }: Mapping): void {
  refuseOneWay(options);
  const paths = tables.flatMap(({ columns, empty = [], constants = {} }) => [
    ...columns.map(({ path }) => path),
    ...empty,
    ...Object.keys(constants),
  ]);
  const values = [
    namespaces,
    ...tables.flatMap(({ constants = {}, folded = {} }) => [constants, folded]),
  ].flatMap((each) => Object.values(each));
  const fault =
    [...paths, ...values].find(forbiddenCharacterIn) ??
    paths.find((path) => /@xmlns(?:$|=)/.test(path.replace(/'[^']*'|"[^"]*"/g, '')));
  if (fault === undefined) return;
  const reason = `The mapping has ${quoted(fault)}, which cannot be written as XML.`;
  const hint = phrase`Correct it, or write a new one with ${option('saveMapping')}.`;
  throw new XmltabError('INVALID_MAPPING', reason, { hint });
}

/** Writing as if these options had not been given would change the document in silence. */
function refuseOneWay({ split, inner, zip }: Mapping['options'] = {}): void {
  const used = { split: split?.length, inner: inner?.length, zip };
  const [name] = Object.entries(used).find(([, isUsed]) => isUsed) ?? [];
  if (name === undefined) return;
  const reason = phrase`A table that was made with ${option(name)} cannot be written back as XML.`;
  throw new XmltabError('INVALID_MAPPING', reason, { hint: 'Make the table again without it.' });
}
