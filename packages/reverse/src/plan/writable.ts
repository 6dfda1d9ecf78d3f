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
export function refuseOneWay({ split, explode, inner, zip }: Mapping['options'] = {}): void {
  const used = { inner: inner?.length, zip, split: split?.length && explode?.length };
  const [name] = Object.entries(used).find(([, isUsed]) => isUsed) ?? [];
  if (name === undefined) return;
  const options =
    name === 'split' ? phrase`both ${option(name)} and ${option('explode')}` : [option(name)];
  const reason = phrase`A table that was made with ${options} cannot be written back as XML.`;
  throw new XmltabError('INVALID_MAPPING', reason, { hint: 'Make the table again without it.' });
}
