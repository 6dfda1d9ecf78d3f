import { stepsFromPath } from '@xmltab/core/internal';
import { isList, type Values } from '../value.js';
import { isContext, pathKey, type RecordPlan } from '../plan/plan.js';

/**
 * The repeating element on which a table seems to have been exploded: its lists never have two
 * items, and neighbouring rows agree in all else. Only the original can leave this in doubt.
 */
export function seemsExplodedOn(plan: RecordPlan, rows: readonly Values[]): string | undefined {
  return plan.table?.repeats?.find((path) => {
    const steps = stepsFromPath(path, plan.names);
    const isInside = plan.fields.map(
      (it) => pathKey(it.steps.slice(0, steps.length)) === pathKey(steps),
    );
    const isOwn = plan.fields.map(
      (field, at) => !isInside[at] && !field.isLabel && !isContext(field),
    );
    const hasMany = (row: Values): boolean =>
      row.some((value, at) => isInside[at] && isList(value) && value.length > 1);
    const keys = rows.map((row) =>
      JSON.stringify(row.filter((value, at) => isOwn[at] && value !== null)),
    );
    const repeats = keys.some((key, at) => key !== '[]' && key === keys[at - 1]);
    return isInside.includes(true) && repeats && !rows.some(hasMany);
  });
}
