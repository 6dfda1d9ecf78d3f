import { detectRecords } from '../../detect/detect.js';
import type { Sample } from '../../detect/sample.js';
import type { TapeConsumer } from '../../driver/tape-driver.js';
import type { Grid, LinkedGrid } from '../../mapping.js';
import { distinct } from '../../schema/names.js';
import { selfStep } from '../../schema/step.js';
import { attributeTokens, findToken, memberText } from '../../xml/tape/navigate.js';
import { pathLabel, type PathNode } from '../../xml/tape/path-tree.js';
import { FIRST_TOKEN, type Tape } from '../../xml/tape/tape.js';
import { Bits, Slot, Token } from '../../xml/tape/token.js';
import { findGrids } from '../grid/find-grid.js';
import { GridRows } from '../grid/grid-rows.js';

/** A grid while it is read. */
interface OpenGrid {
  readonly grid: LinkedGrid;
  readonly rows: GridRows;
  readonly titles: readonly string[];
}

/** The grids in a sample, each named after its sheet where that has a name. */
export function linkedGrids(sample: Sample): LinkedGrid[] {
  const found = findGrids(sample, detectRecords(sample.profile, sample.tape.paths).paths, false);
  const names = distinct(
    found.map(({ paths, rows }) => sheetName(sample.tape, rows[0]!) ?? paths[0]!.local),
  );
  return found.map(({ grid, paths }, at) => ({
    ...grid,
    name: names[at]!,
    rows: paths.map(pathLabel),
  }));
}

/** What each column of a grid is called in the paths of its cells. */
export function columnTitles({ names }: Grid): string[] {
  return distinct(names.map((name, at) => name || `column_${at + 1}`));
}

/** The name or id of the nearest element around a row, below the root, that has one. */
function sheetName(tape: Tape, row: number): string | undefined {
  let { depth } = tape.pathAt(row);
  for (let at = row - Slot.Size; at >= FIRST_TOKEN && depth > 2; at -= Slot.Size) {
    if (tape.kindAt(at) !== Token.Open || tape.pathAt(at).depth >= depth) continue;
    depth--;
    const name = attributeTokens(tape, at).find((each) =>
      /^(name|id)$/i.test(tape.pathAt(each).local),
    );
    if (name !== undefined && memberText(tape, name) !== '') return memberText(tape, name);
  }
  return undefined;
}

/**
 * Gives the rows of each grid a path of their own, and their cells one for each column. The
 * consumers after it then make a table of each grid. Headers and titles stay the rows that they are.
 */
export class GridPaths implements TapeConsumer {
  private readonly grids: readonly OpenGrid[];
  private readonly byRow = new Map<PathNode, OpenGrid[]>();
  private latest: OpenGrid | undefined = undefined;

  /** `expectsMore` says whether an unfinished row is worth waiting for. */
  constructor(
    tape: Tape,
    grids: readonly LinkedGrid[],
    private readonly expectsMore: () => boolean,
  ) {
    this.grids = grids.map((grid) => ({
      grid,
      rows: new GridRows(tape, grid, true),
      titles: columnTitles(grid),
    }));
  }

  read(tape: Tape, from: number, to: number): number {
    for (let at = from; at < to; at += Slot.Size) {
      if (tape.kindAt(at) !== Token.Open) continue;
      const grids = this.gridsOf(tape.pathAt(at));
      if (grids.length === 0) {
        for (const { rows } of this.grids) rows.enter(at);
        continue;
      }
      const close = tape.closeOf(at);
      if (close === 0 && this.expectsMore()) return at;
      if (close === 0) continue;
      if (!findToken(tape, at, Bits.Kind, Token.Damage)) this.readRow(tape, at, grids);
      at = close;
    }
    return to;
  }

  private gridsOf(path: PathNode): OpenGrid[] {
    if (!this.byRow.has(path))
      this.byRow.set(
        path,
        this.grids.filter(({ grid }) => grid.rows.includes(pathLabel(path))),
      );
    return this.byRow.get(path)!;
  }

  private readRow(tape: Tape, open: number, grids: readonly OpenGrid[]): void {
    const { latest } = this;
    const likelyFirst =
      latest && grids.includes(latest)
        ? [latest, ...grids.filter((each) => each !== latest)]
        : grids;
    for (const each of likelyFirst) {
      const cells = each.rows.read(open);
      if (typeof cells === 'string') continue;
      this.latest = each;
      const titles = new Map(
        cells.map(({ open: cell, column }) => [
          cell,
          each.titles[column] ?? `column_${column + 1}`,
        ]),
      );
      return setApart(tape, open, each.grid.name, titles);
    }
  }
}

/** `titles` has the title of each cell's column, by its `Open` token. */
function setApart(
  tape: Tape,
  open: number,
  grid: string,
  titles: ReadonlyMap<number, string>,
): void {
  const { table } = tape;
  const close = tape.closeOf(open);
  let current = table.keyed(tape.tagAt(open), { step: selfStep('grid'), value: grid });
  tape.retag(open, current);
  for (let at = open + Slot.Size; at <= close; at += Slot.Size) {
    const kind = tape.kindAt(at);
    if (kind > Token.Close) continue;
    const { name, declarations } = tape.tagAt(at);
    const title = titles.get(at);
    if (kind === Token.Open) current = table.element(current, name, declarations);
    if (title !== undefined)
      current = table.keyed(current, { step: selfStep('column'), value: title });
    tape.retag(at, kind === Token.Attribute ? table.attribute(current, name) : current);
    if (kind === Token.Close) current = current.parent!;
  }
}
