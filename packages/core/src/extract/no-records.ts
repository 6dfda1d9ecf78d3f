import { rankRecords } from '../detect/detect.js';
import { XmltabError } from '../error.js';
import type { Mapping } from '../mapping.js';
import type { Settings } from '../options/settings.js';
import type { Profile } from '../profile/profile.js';
import { option, phrase, sentences, set, unset } from '../remedy.js';
import { closest, counted, listed } from '../wording.js';
import type { PathTree } from '../xml/tape/path-tree.js';
import { holdersOfDocuments, innerHint, leafValues } from './inner-notices.js';

/** The error for records that are not in the input, with those that are. */
export function noRecords(
  records: readonly string[],
  profile: Profile,
  paths: PathTree,
  file?: string,
): XmltabError {
  if (paths.root.children.length === 0)
    return new XmltabError('NO_RECORDS', 'No input holds any XML.');
  const tags = paths.nodes
    .filter(({ isAttribute, depth }) => depth > 0 && !isAttribute)
    .map(({ local }) => local);
  const [first = ''] = records;
  const near = tags.includes(first) ? undefined : closest(first, tags);
  const likely = rankRecords(profile, paths).flatMap(
    ({ expression, count }) =>
      phrase`\n  ${set({ records: expression })}  (${counted(count, 'element')})`,
  );
  const holders = holdersOfDocuments(leafValues(profile));
  return new XmltabError('NO_RECORDS', `No element matches ${records.join(' or ')}.`, {
    location: { file },
    hint: sentences(
      holders.length > 0 &&
        phrase`An XML document is held as text in ${listed(holders)}. ${innerHint(holders)}`,
      near !== undefined && `Did you mean ${near}?`,
      phrase`The likely records are:${likely}\nIf there may be none, use ${set({ allowEmpty: true })}.`,
    ),
  });
}

/** The error for an input that has none of a mapping's records, or of a `linked` one's roots. */
export function otherRecords(linked: Mapping | undefined, { records }: Settings): XmltabError {
  const reason =
    records.length > 0
      ? `No element matches ${records.join(' or ')}.`
      : `No input has the root ${linked?.tables[0]?.path ?? 'element'}.`;
  return new XmltabError('NO_RECORDS', reason, {
    hint: sentences(
      phrase`The mapping is for other documents, or another namespace. Leave out ${unset('mapping')}.`,
      records.length > 0 &&
        phrase`Or name these records with ${option('records')}, or use ${set({ allowEmpty: true })} if there may be none.`,
    ),
  });
}
