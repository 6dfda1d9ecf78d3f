import type { Scalar } from '@xmltab/core';
import {
  isNumberType,
  plainNumber,
  type CellValues,
  type Layout,
  type Settings,
} from '@xmltab/core/internal';
import type { WriteSettings } from '../../write-options.js';
import { ExactValues } from '../../writing/exact-numbers.js';
import { TextCells } from '../../writing/text-cells.js';

/** The rows of batches, as the values that a sheet has for them. */
export class BatchRows {
  /** A cell holds its number as text, so it can keep every digit. */
  readonly values: CellValues;
  readonly texts: TextCells;
  /** By column, whether its values go into cells as the source spells them. */
  readonly isVerbatim: readonly boolean[];

  constructor(
    layout: Layout,
    private readonly settings: Settings,
    options: WriteSettings,
  ) {
    this.values = new ExactValues(layout, settings);
    this.texts = new TextCells(this.values, settings, options);
    this.isVerbatim = layout.columns.map(
      (column) =>
        this.texts.keepsSpelling(column) && !(column.isForced && isNumberType(column.type)),
    );
  }

  /** A column's value in the current row. */
  value(index: number): Scalar {
    const { values, texts } = this;
    const column = values.layout.columns[index]!;
    if (column.listDepth > 0) return texts.string(column);
    if (!isNumberType(column.type) || !this.isVerbatim[index]) return values.cell(column) as Scalar;
    // Given as text, `39.90` keeps its last zero in the cell's number format.
    const text = texts.string(column);
    return text?.includes(',') ? plainNumber(text, this.settings.rules.numbers)! : text;
  }

  row(): Scalar[] {
    return this.isVerbatim.map((_, index) => this.value(index));
  }
}
