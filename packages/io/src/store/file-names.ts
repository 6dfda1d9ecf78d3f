import { bytesFromText } from '@xmltab/core/xml';
import { cut } from '../formats/xlsx/conventions.js';

export const MAPPING_FILE = 'mapping.json';

/** File systems take 255 bytes, and an extension and a number must fit too. */
const LONGEST_STEM = 200;

/** Windows keeps these for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** For each table, a name that every system takes for a file with `extension`, or for a folder. */
export function fileStems(names: readonly string[], extension: string): string[] {
  const folded = (name: string): string => name.normalize().toLowerCase();
  const taken = new Set([MAPPING_FILE]);
  return names.map((name) => {
    let legal = name.replace(/[/\\:*?"<>|\0-\x1f]|^[.~]|[. ]$|^$/g, '_').replace(DEVICE, '$1_');
    while (bytesFromText(legal).length > LONGEST_STEM) {
      legal = cut(legal, Math.min(LONGEST_STEM, legal.length - 1));
    }
    let stem = legal;
    for (let copy = 2; taken.has(folded(stem + extension)); copy++) stem = `${legal}_${copy}`;
    taken.add(folded(stem + extension));
    return stem;
  });
}
