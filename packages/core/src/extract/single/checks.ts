import { XmltabError } from '../../error.js';
import type { Settings } from '../../options/settings.js';
import type { Profile } from '../../profile/profile.js';
import { phrase, unset } from '../../remedy.js';
import { isExplodable, tagPath } from '../../schema/field.js';
import { layoutFromFields } from '../../schema/layout.js';
import { unknownName } from '../../schema/select.js';
import { checkSplit } from '../../schema/split.js';
import type { PathTree } from '../../xml/tape/path-tree.js';
import { noRecords } from '../no-records.js';
import type { RecordExtractor } from './extractor.js';

/** Throws if, at the end of the input, an option turns out to have named nothing. */
export function checkResult(
  extractor: RecordExtractor,
  settings: Settings,
  sample: Profile,
  paths: PathTree,
): void {
  const { rowCount, skipped, plan, file, fields, selector } = extractor;
  selector.checkPrefixes();
  extractor.checkPrefixes();
  if (rowCount === 0 && skipped.length > 0) {
    throw new XmltabError('NO_RECORDS', 'Every record is broken beyond repair.', {
      location: skipped[0],
      hint: phrase`Run it without ${unset('recover')} to see the first fault.`,
    });
  }
  if (rowCount === 0)
    throw noRecords(plan.records, sample, paths, plan.severalInputs ? undefined : file);
  if (settings.split.size > 0)
    checkSplit(fields, layoutFromFields(fields, extractor.settings, rowCount, false), settings);
  if (settings.branches.length === 0) return;
  const known = [...new Set(fields.all.filter(isExplodable).map(tagPath))];
  const unknown = settings.branches.find((path) => !known.includes(path));
  if (unknown !== undefined) throw unknownName('explode', unknown, known, 'element in the records');
}
