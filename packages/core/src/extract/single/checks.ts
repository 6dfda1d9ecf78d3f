import { unknownName } from '../../schema/select.js';
import { rankRecords } from '../../detect/detect.js';
import { XmltabError } from '../../error.js';
import type { Settings } from '../../options/settings.js';
import type { Profile } from '../../profile/profile.js';
import { tagPath } from './explode.js';
import type { RowReader } from './extractor.js';
import { closest, counted, shellWord } from '../../wording.js';
import type { PathTree } from '../../xml/tape/path-tree.js';

/** Throws if, at the end of the input, an option turns out to have named nothing. */
export function checkResult(
  reader: RowReader,
  settings: Settings,
  profile: Profile,
  paths: PathTree,
): void {
  reader.checkPrefixes();
  if (reader.rowCount === 0) throw noRecords(reader, profile, paths);
  const { explode } = settings;
  if (explode === undefined) return;
  const known = reader.fields.all
    .filter(({ step, isContext }) => step.kind === 'element' && !isContext)
    .map(tagPath);
  if (!known.includes(explode))
    throw unknownName('explode', explode, known, 'element in the records');
}

function noRecords(
  { plan, skippedCount, skipped, file }: RowReader,
  profile: Profile,
  paths: PathTree,
): XmltabError {
  if (skippedCount > 0) {
    return new XmltabError('NO_RECORDS', 'Every record is broken beyond mending.', {
      location: skipped[0],
      hint: 'Run it without --recover to see the first fault.',
    });
  }
  if (paths.root.children.length === 0) {
    return new XmltabError('NO_RECORDS', 'No input holds any XML.');
  }
  const tags = paths.nodes
    .filter(({ isAttribute, depth }) => depth > 0 && !isAttribute)
    .map(({ local }) => local);
  const [first = ''] = plan.records;
  const near = tags.includes(first) ? undefined : closest(first, tags);
  const likely = rankRecords(profile, paths).map(
    ({ expression, count }) =>
      `\n  --records ${shellWord(expression)}  (${counted(count, 'element')})`,
  );
  return new XmltabError('NO_RECORDS', `No element matches ${plan.records.join(' or ')}.`, {
    location: plan.severalInputs ? undefined : { file },
    hint: `${near === undefined ? '' : `Did you mean ${near}? `}The likely records are:${likely.join('')}`,
  });
}
