import type { Settings } from '../../options/settings.js';
import { Reach, reachOf } from '../../records/reach.js';
import { xpathOptions } from '../../records/xpath-names.js';
import type { FieldTree } from '../../schema/field-tree.js';
import { trimmedText } from '../../xml/bytes/blank.js';
import type { Tape } from '../../xml/tape/tape.js';
import { Bits } from '../../xml/tape/token.js';
import { elementFromTape, startTagFromTape } from '../../xml/tree/builder.js';
import { detach } from '../../xml/tree/edit.js';
import { DocumentNode, type ElementNode, type ParentNode } from '../../xml/tree/node.js';
import { stringValue } from '../../xml/tree/walk.js';
import { compileXPath, type CompiledXPath } from '../../xml/xpath/compile.js';
import { parseXPath } from '../../xml/xpath/parse.js';
import { toText } from '../../xml/xpath/values.js';
import type { CellBatch } from '../batch.js';

/** Makes a record's cells from the XPaths of the `column` option. */
export class ComputedCells {
  /** Whether an XPath looks beyond the record and its ancestors' attributes. */
  readonly loadsDocument: boolean;
  /** Whether every XPath stays inside the record. */
  readonly isLocal: boolean;
  private readonly columns: { readonly field: number; readonly xpath: CompiledXPath }[];
  /** The innermost open element outside the records: its ancestors have only their attributes. */
  private parent: ParentNode = new DocumentNode();
  /** The records of the loaded document, by their `Open` tokens. */
  private readonly loaded = new Map<number, ElementNode>();

  constructor(
    private readonly tape: Tape,
    private readonly batch: CellBatch,
    fields: FieldTree,
    private readonly settings: Settings,
  ) {
    const exprs = settings.column.map(([, text]) => parseXPath(text));
    this.loadsDocument = exprs.some((expr) => reachOf(expr, true) & Reach.Document);
    this.isLocal = exprs.every(
      (expr) => !(reachOf(expr, true) & (Reach.Document | Reach.Ancestors)),
    );
    this.columns = settings.column.map(([name], index) => ({
      field: fields.withRole('computed', name).id,
      xpath: compileXPath(exprs[index]!, xpathOptions(tape, settings)),
    }));
  }

  /** Builds the tree of a complete root, for `loadsDocument`. */
  load(root: number): void {
    this.loaded.clear();
    elementFromTape(this.tape, root, new DocumentNode(), (element, open) => {
      if (this.tape.tokens[open]! & Bits.Marked) this.loaded.set(open, element);
    });
  }

  /** Enters an element that may hold records. */
  enter(open: number): void {
    this.parent = startTagFromTape(this.tape, open, this.parent);
  }

  leave(): void {
    const element = this.parent as ElementNode;
    this.parent = element.parent!;
    detach(element);
  }

  add(open: number): void {
    const record = this.loaded.get(open) ?? elementFromTape(this.tape, open, this.parent);
    for (const { field, xpath } of this.columns) {
      const value = xpath.evaluate(record);
      if (typeof value !== 'object') {
        // Arithmetic on an absent value gives NaN, which would make the column text.
        if (!Number.isNaN(value)) this.batch.addText(field, toText(value));
        continue;
      }
      for (const node of value) {
        const trims = this.settings.trim && node.kind !== 'attribute';
        this.batch.addText(field, trims ? trimmedText(stringValue(node)) : stringValue(node));
      }
    }
    if (!this.loadsDocument) detach(record);
  }

  checkPrefixes(): void {
    for (const { xpath } of this.columns) xpath.checkPrefixes();
  }
}
