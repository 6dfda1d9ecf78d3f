// What the JavaScript peers share. Their arguments are IN OUT RECORD HEADER PATHS.
import { openSync, writeSync } from 'node:fs';

const [input, output, recordName, header, pathList] = process.argv.slice(2);
export const source = input;
export const record = recordName;
export const paths = pathList.split(',').map((path) => path.replace('@', '').split('/'));

const file = openSync(output, 'w');
let pending = `${header}\n`;

export function writeRow(cells) {
  pending += `${cells.map(quote).join(',')}\n`;
  if (pending.length > 1 << 16) flush();
}

export function flush() {
  writeSync(file, pending);
  pending = '';
}

function quote(cell) {
  return /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}
