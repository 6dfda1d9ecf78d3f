import type { Grid } from '../../mapping.js';
import type { Tape } from '../../xml/tape/tape.js';
import { RowLayout, textsOf, type GridCell, type Span } from './row-layout.js';

/** Where the reading of a grid stands. Plain data. */
export interface GridState {
  readonly isPastHeader: boolean;
  readonly spans: Span[];
}

/** Tells a grid's data from its header, and from the rows of grids that have another. */
export class GridRows {
  private readonly layout: RowLayout;
  private isPastHeader: boolean;

  constructor(
    private readonly tape: Tape,
    private readonly grid: Grid,
    trims: boolean,
  ) {
    this.layout = new RowLayout(tape, grid, trims);
    this.isPastHeader = !grid.header;
  }

  get state(): GridState {
    return { isPastHeader: this.isPastHeader, spans: this.layout.spans };
  }

  set state({ isPastHeader, spans }: GridState) {
    this.isPastHeader = isPastHeader;
    this.layout.spans = spans;
  }

  /** Takes every element that opens outside the rows. A new sheet or table needs its header again. */
  enter(open: number): void {
    if (this.tape.pathAt(open).local !== this.grid.container) return;
    this.state = { isPastHeader: !this.grid.header, spans: [] };
  }

  /** The cells of a row of data. Any other row is the `header`, is `blank`, or is no part of this grid. */
  read(row: number): GridCell[] | 'header' | 'blank' | 'other' {
    const { header } = this.grid;
    const cells = this.layout.cellsOf(row);
    if (!header) return cells;
    const texts = textsOf(cells);
    const isLike = (line: readonly string[]): boolean =>
      line.length === texts.length && line.every((text, at) => text === texts[at]);
    const line = header.findIndex(isLike);
    if (line === header.length - 1) this.isPastHeader = true;
    if (line >= 0) return 'header';
    if (texts.length === 0) return 'blank';
    return this.isPastHeader ? cells : 'other';
  }
}
