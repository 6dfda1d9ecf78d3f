import { XmltabError, type Mapping, type MappingColumn, type MappingTable } from '@xmltab/core';
import { nameKey, stepsFromPath, type Namespaces, type Step } from '@xmltab/core/internal';
import type { Values } from '../value.js';
import type { Header } from './headers.js';
import type { SiblingOrders } from './order.js';
import type { OriginalPath } from './original-paths.js';

/** A column, and where in a row's element its cells go. */
export interface Field {
  readonly header: Header;
  readonly steps: readonly Step[];
  /** What a mapping knows of it. */
  readonly column?: MappingColumn;
  /** Whether `always` or only `with-tags` a cell is markup. */
  readonly markup?: 'always' | 'with-tags';
  /** Whether it says something about the row, as `_record` does, and has no place in it. */
  readonly isLabel?: boolean;
  /** Whether it holds the tag of the element at `steps`. */
  readonly isTag?: boolean;
  /** Gives a cell the spelling that a schema demands. */
  readonly spell?: ((text: string) => string | null) | undefined;
}

/** Where the columns of one table go. */
export interface Plan {
  readonly names: Namespaces;
  readonly fields: readonly Field[];
  /** Without it, the cells themselves show what repeats. */
  readonly table?: MappingTable;
  readonly options?: Mapping['options'];
  readonly detected?: Mapping['detected'];
  /** Whether a row is written as the original's record with its edits, and so loses nothing of that. */
  readonly patches?: boolean;
  /** Adds to each row, as it is read, the values that no cell gives. */
  readonly complete?: (values: Values, number: number) => void;
}

/** A plan for a single table, whose rows are records. */
export interface RecordPlan extends Plan {
  /** The steps from the root to each sort of record. */
  readonly routes: readonly (readonly Step[])[];
  /** The field that has each record's tag, or -1. */
  readonly tag: number;
  /** What the original shows of the root's parent, and so of every path. */
  readonly original?: OriginalPath | undefined;
  /** The paths of the record's own columns that the table lacks. */
  readonly absent?: readonly (readonly Step[])[];
  /** The order of siblings around the records, where no `table` has it. */
  readonly orders?: Pick<SiblingOrders, 'within'>;
  /** Whether the element at these steps from the record repeats, where no `table` says. */
  readonly repeats?: (steps: readonly Step[]) => boolean;
  /** Whether other elements repeat too, where the lists in a row's cells suggest it. */
  readonly guessesLists?: boolean;
  /** Hears the row number of each record as it is written. */
  readonly onRecord?: (number: number) => void;
  /** Hears of a cell that differs from an earlier row's, though both fill one place. Without it, that is an error. */
  readonly onClash?: (field: Field, number: number, value: string, earlier: string) => void;
  /** Whether the element at these steps from the root may occur twice in its parent. */
  mayRepeat(steps: readonly Step[]): boolean;
  /** Whether the rows below the element at these steps have its values as context. */
  lends(steps: readonly Step[]): boolean;
}

export function labelField(header: Header): Field {
  return { header, steps: [], isLabel: true };
}

export function isContext({ steps }: Field): boolean {
  return steps[0]?.axis === 'ancestor';
}

/** The column of a grid that a path such as `*[3]` names, from 0; or -1. */
export function gridColumnOf([step]: readonly Step[]): number {
  return step?.local === '*' && step.nth ? step.nth - 1 : -1;
}

/** What identifies a path. A keyed element is told from its namesakes only `withKeys`. */
export function pathKey(
  steps: readonly Pick<Step, 'axis' | 'local' | 'uri' | 'key'>[],
  withKeys = false,
): string {
  const keys = steps.map((step) => {
    const key = withKeys && step.key ? `\0${step.key.value}` : '';
    return `${step.axis === 'attribute' ? '@' : ''}${nameKey(step)}${key}`;
  });
  return keys.join('\x01');
}

/** The steps of a relative path, or nothing for any other XPath. */
export function plainSteps(path: string, names: Namespaces): Step[] | undefined {
  try {
    return path.startsWith('/') ? undefined : stepsFromPath(path, names);
  } catch (error) {
    if (error instanceof XmltabError) return undefined;
    throw error;
  }
}
