/* Which fields `split` names. That is decided as each first appears, before columns have names. */
import { XmltabError } from '../error.js';
import type { Settings } from '../options/settings.js';
import { BLANKS } from '../options/split.js';
import { option, phrase, set } from '../remedy.js';
import { quoted } from '../wording.js';
import type { FieldTree } from './field-tree.js';
import { isTyped, type Field } from './field.js';
import type { Layout } from './layout.js';
import { columnNames, valueSteps } from './names.js';
import { unknownName } from './select.js';
import { pathText } from './step.js';

/** The separator of a field's items, if the options split it. */
export function separatorOf(field: Field, { split }: Settings): string | undefined {
  if (split.size === 0) return undefined;
  const name = fullNamesOf(field).find((each) => split.has(each));
  return name === undefined ? undefined : split.get(name);
}

/** Throws if `split` names something that had no text. */
export function checkSplit({ all }: FieldTree, { columns }: Layout, { split }: Settings): void {
  const found = all.filter(({ whole, filled, empties }) => whole && filled + empties > 0);
  const names = new Set(found.flatMap(fullNamesOf));
  for (const [name, separator] of split) {
    if (names.has(name)) continue;
    const column = columns.find((each) => each.name === name);
    const [path] = column ? fullNamesOf(all[column.field]!) : [];
    if (path === undefined) {
      const known = columns.map((each) => each.name).filter((each) => each !== name);
      throw unknownName('split', name, known);
    }
    const spelled = path.replaceAll('=', '\\=') + (separator === BLANKS ? '' : `=${separator}`);
    throw new XmltabError(
      'UNKNOWN_COLUMN',
      phrase`${option('split')} takes a column's full name or its path, but ${quoted(name)} is a name that it gets later.`,
      { hint: phrase`Use ${set({ split: spelled })} in its place.` },
    );
  }
}

/** The path and the names of a field that depend on no other field. */
function fullNamesOf(field: Field): string[] {
  if (field.role) return isTyped(field.role) ? [field.step.local] : [];
  const path = field.isOwnText ? '.' : pathText(valueSteps(field));
  return [path, ...columnNames([field], 'dots'), ...columnNames([field], 'snake')];
}
