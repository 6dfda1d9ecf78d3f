/* Undoes `split`: a column's innermost lists become one text each again. */
import { isList, type Value, type Values } from '../value.js';
import type { Field, Plan } from '../plan/plan.js';

/** Joins a row's split lists. A blank item is the first of `null`, or else what `blankIn` gives. */
export function unsplitter(
  { fields, options }: Plan,
  blankIn: (field: Field) => string = () => '',
): ((values: Values) => void) | undefined {
  const split = [...fields.entries()].filter(([, { column }]) => column?.split !== undefined);
  if (split.length === 0) return undefined;
  const joined = (value: Value, field: Field, depth: number): Value => {
    if (!isList(value)) return value;
    if (depth > 1) return value.map((item) => joined(item, field, depth - 1));
    return value
      .map((item) => item ?? options?.null?.[0] ?? blankIn(field))
      .join(field.column!.split);
  };
  return (values) => {
    for (const [at, field] of split)
      values[at] = joined(values[at]!, field, field.column!.listDepth);
  };
}
