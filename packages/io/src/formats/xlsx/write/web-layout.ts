import type { Workbook, Worksheet } from 'exceljs';
import { webGunzip } from '../../../compression/gzip.js';
import { listZip, readMember } from '../../../compression/zip-reader.js';
import { storedFromBytes } from '../../../stored.js';
import {
  loadExcel,
  PROPERTIES,
  sheetOptions,
  type SheetPlan,
  type WorkbookLayout,
} from './layout.js';

const FIRST_SHEET = 'xl/worksheets/sheet1.xml';
const NO_ROWS = '<sheetData/>';

/** The layout from exceljs's browser build, which has no streaming writer: it saves empty sheets. */
export async function webLayout(): Promise<WorkbookLayout> {
  const excel = await loadExcel();
  const whole = Object.assign(new excel.Workbook(), PROPERTIES);

  async function emptySheet(plan: SheetPlan, filterRange?: string): Promise<string[]> {
    const workbook = new excel.Workbook();
    addSheet(workbook, plan).autoFilter = filterRange;
    return (await partsOf(workbook)).get(FIRST_SHEET)!.split(NO_ROWS);
  }

  return {
    async openSheet(plan) {
      addSheet(whole, plan);
      return {
        head: `${(await emptySheet(plan))[0]!}<sheetData>`,
        tail: async (filterRange) => `</sheetData>${(await emptySheet(plan, filterRange))[1]!}`,
      };
    },
    async otherParts(styles) {
      // Styles are numbered in the order that cells use them.
      styles.forEach((style, index) => {
        Object.assign(whole.worksheets[0]!.getCell(index + 1, 1), { value: 0, style });
      });
      const parts = [...(await partsOf(whole))];
      return new Map(parts.filter(([path]) => !path.startsWith('xl/worksheets/')));
    },
  };
}

function addSheet(workbook: Workbook, plan: SheetPlan): Worksheet {
  const sheet = workbook.addWorksheet(plan.name, sheetOptions(plan));
  sheet.columns = plan.widths.map((width) => ({ width }));
  return sheet;
}

async function partsOf(workbook: Workbook): Promise<Map<string, string>> {
  const stored = storedFromBytes(new Uint8Array(await workbook.xlsx.writeBuffer()));
  const parts = new Map<string, string>();
  for (const member of listZip(stored, 'workbook')) {
    const decoder = new TextDecoder();
    let text = '';
    for await (const chunk of readMember(stored, member, webGunzip, 'workbook')) {
      text += decoder.decode(chunk, { stream: true });
    }
    parts.set(member.name, text);
  }
  return parts;
}
