/* What a sheet derives from its rows: their count, their addresses, and the results of formulas. */
import type { Mapping } from '@xmltab/core';
import { qualifiedName } from '@xmltab/core/internal';
import type { Notices } from '../notices.js';
import type { Comparison } from '../original/comparison.js';
import type { RecordPlan } from '../plan/plan.js';
import type { Wrapper } from '../wrapper.js';

const ROW_COUNT = /row_?count$/i;
const FORMULA = /^(?:formula|f)$/i;
const ADDRESS = /^(?:index|r|ref)$/i;

/** Moves each count of rows around a grid by as many rows as were added or removed in it. */
export function updateRowCounts(notices: Notices, wrapper: Wrapper): void {
  for (const attribute of wrapper.attributes) {
    if (!ROW_COUNT.test(attribute.step.local) || !/^\d+$/.test(attribute.value)) continue;
    const gaps = wrapper.gaps();
    const rows = gaps.flatMap(({ spans }) => spans).reduce((sum, [a, b]) => sum + b - a, 0);
    const records = gaps
      .flatMap(({ kinds }) => [...kinds.values()])
      .reduce((sum, { ordinals }) => sum + ordinals.length, 0);
    const count = String(Number(attribute.value) + rows - records);
    if (rows === records) continue;
    notices.add(
      'ROW_COUNTS_UPDATED',
      `${qualifiedName(attribute.step)} ${attribute.value} to ${count}`,
    );
    attribute.value = count;
  }
  for (const child of wrapper.elements) if (child.holdsRecords) updateRowCounts(notices, child);
}

/** Names what a grid of the original still derives from the rows as they were. */
export function noteStaleInOriginal(notices: Notices, plan: RecordPlan, changes: Comparison): void {
  const paths = plan.routes.flatMap((route) => plan.original?.follow(route)?.name ?? []);
  const rows = new Set(paths);
  for (const path of paths) paths.push(...path.children, ...path.attributes);
  const { hasMovedRows } = changes;
  for (const path of hasMovedRows || changes.fresh.length > 0 ? paths : []) {
    const isAddress = path.isAttribute && rows.has(path.parent!) && ADDRESS.test(path.local);
    if (FORMULA.test(path.local)) notices.add('GRID_NOT_UPDATED', 'formulas and their results');
    else if (isAddress && hasMovedRows) notices.add('GRID_NOT_UPDATED', 'row numbers');
  }
}

/** The same where only a mapping is known, and so not whether anything was edited. */
export function noteStaleInMapping(notices: Notices, { detected, tables }: Mapping): void {
  const templates = detected?.grid?.template.cells ?? [];
  if (!detected?.grid && !detected?.grids?.length) return;
  const paths = [
    ...templates.flatMap((cell) => Object.keys(cell?.attributes ?? {})),
    ...tables.flatMap(({ constants = {} }) => Object.keys(constants)),
    ...tables.flatMap(({ columns }) => columns.map(({ path }) => path)),
  ];
  for (const name of paths.map((path) => path.split(/[/@:]/).at(-1)!)) {
    if (FORMULA.test(name)) notices.add('GRID_NOT_CHECKED', 'formulas and their results');
    else if (ROW_COUNT.test(name)) notices.add('GRID_NOT_CHECKED', name);
  }
}
