/*
 * On the page a remedy is a button under its notice, and must make that notice go. A hint may also
 * offer what helps in part, such as rows for one of two lists. The page has other controls for that.
 */
import type { Notice, Remedy } from '@xmltab/core';
import { isExploded, type Layout, type SinglePass } from '@xmltab/core/internal';
import type { Choices } from '../jobs/protocol.js';

/** The notices, each with only the remedies that remove it. */
export function withCures(notices: readonly Notice[], pass: SinglePass, layout: Layout): Notice[] {
  return notices.map((notice) => {
    const remedies = notice.remedies?.filter((remedy) => cures(remedy, notice, pass, layout));
    return remedies ? { ...notice, remedies } : notice;
  });
}

function cures(
  remedy: Remedy,
  { code, items = [] }: Notice,
  pass: SinglePass,
  layout: Layout,
): boolean {
  if (code !== 'LIST_COLUMNS' && code !== 'VALUES_OUTSIDE_RECORDS') return true;
  if (!('set' in remedy)) return false;
  const { tables, context, records, explode } = remedy.set as Choices;
  const { plan, fields } = pass.started;
  if (tables) return true;
  if (context) return items.every(({ name }) => plan.singles?.before.includes(name));
  if (records) return items.every(({ name }) => name.includes(`/${records}/`));
  if (!explode) return false;
  const branch = explode.replaceAll('/', '.');
  // Rows for another list would turn the one that has them now back into a list.
  const keepsRows = pass.started.settings.branches.every((path) => branch.startsWith(`${path}.`));
  const lists = layout.columns.flatMap(({ groups }) => groups.map((id) => fields.all[id]!));
  return keepsRows && lists.every((field) => isExploded(field, [branch]));
}
