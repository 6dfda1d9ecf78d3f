import type { TakeBatch } from '../extract/extractor.js';
import type { LinkedRun } from '../extract/linked/extractor.js';
import type { Mapping } from '../mapping.js';
import type { Notice } from '../notice.js';
import { linkedSettings } from '../options/linked.js';
import type { TableOptions } from '../options/table-options.js';
import { LinkedPass } from '../pipeline/linked-pass.js';
import { byMapping } from '../pipeline/run.js';
import { publicColumns, type Layout } from '../schema/layout.js';
import type { Column } from '../table.js';
import { Engine } from './engine.js';

/** One linked table, without its rows. */
export interface TableSummary {
  readonly name: string;
  readonly path: string;
  readonly rowCount: number;
  readonly columns: Column[];
}

/** The first pass of linked tables: XML in, its mapping out. */
export class LinkedSurvey extends Engine<LinkedPass> {
  constructor(options: TableOptions, severalInputs = false) {
    linkedSettings(options);
    super(new LinkedPass({ kind: 'linked', options, severalInputs }, () => undefined));
  }

  finish(isWhole = true): { mapping: Mapping; notices: Notice[] } {
    Object.assign(this.pass.spec, { isShard: !isWhole });
    this.drain();
    return this.pass.learntMapping();
  }
}

/** The second pass of linked tables: XML and its mapping in, batches of each table's rows out. */
export class LinkedEngine extends Engine<LinkedPass> {
  readonly layouts: readonly Layout[];

  constructor(
    readonly mapping: Mapping,
    options: TableOptions,
    take: TakeBatch,
    linked: LinkedRun = {},
  ) {
    const spec = { ...byMapping(mapping, options), mapping, ...linked, isShard: true };
    super(new LinkedPass({ kind: 'linked', ...spec }, take));
    this.layouts = this.pass.tables().map(({ layout }) => layout);
  }

  end(): { tables: TableSummary[]; notices: Notice[] } {
    const { tables, notices } = this.pass.end();
    const summaries = tables.map(({ layout, ...table }) => ({
      ...table,
      columns: publicColumns(layout.columns),
    }));
    return { tables: summaries, notices };
  }
}
