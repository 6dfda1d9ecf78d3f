import type { Style, Worksheet } from 'exceljs';
import {
  loadExcel,
  PROPERTIES,
  sheetOptions,
  type SheetOptions,
  type WorkbookLayout,
} from './layout.js';

/** The parts of exceljs 4.4's streaming writer that are used here, some of them undeclared. */
interface StreamWriter {
  readonly styles: { addStyleModel(style: Partial<Style>): number };
  addWorksheet(name: string, options: SheetOptions): Worksheet;
  commit(): Promise<void>;
}

/**
 * The layout from exceljs's streaming writer, which only Node has. Its zip step is taken over,
 * since that cannot wait for a slow sink and so buffers without bound.
 */
export async function streamLayout(): Promise<WorkbookLayout> {
  const excel = await loadExcel();
  const Base = excel.stream.xlsx.WorkbookWriter as unknown as new (options: object) => StreamWriter;
  const parts = new Map<string, string>();
  const written: string[] = [];
  const take = (): string => written.splice(0).join('');
  const zip = {
    pipe(): void {},
    append: (xml: string, { name }: { name: string }) => parts.set(name.replace(/^\//, ''), xml),
  };
  const sheetStream = {
    pause(): void {},
    end(): void {},
    write(xml: string | { toBuffer(): Buffer }): void {
      written.push(typeof xml === 'string' ? xml : xml.toBuffer().toString());
    },
  };

  class Writer extends Base {
    get zip(): object {
      return zip;
    }
    set zip(_archiver: object) {}
    _openStream(): object {
      return sheetStream;
    }
    _finalize(): void {}
  }

  const writer = new Writer({ ...PROPERTIES, useStyles: true });
  return {
    async openSheet(plan) {
      const sheet = writer.addWorksheet(plan.name, sheetOptions(plan));
      sheet.columns = plan.widths.map((width) => ({ width }));
      // A row with no cells writes only what comes before the first row.
      sheet.addRow([]).commit();
      return {
        head: take(),
        async tail(filterRange) {
          sheet.autoFilter = filterRange;
          sheet.commit();
          return take();
        },
      };
    },
    async otherParts(styles) {
      for (const style of styles) writer.styles.addStyleModel(style);
      await writer.commit();
      return parts;
    },
  };
}
