import { isInFolder } from '../file-names.js';
import type { Choices } from '../jobs/protocol.js';

/** A saved mapping or a schema, which shapes the table of the files that it comes with. */
export type Guide = Pick<Choices, 'mapping' | 'tables' | 'xsd'>;

/** Anything larger is data. */
const MOST_MAPPING_SIZE = 32 * 1024 * 1024;

/** A schema in a folder only accompanies the data, as it does for the command. */
export function isSchema(file: File): boolean {
  return /\.xsd$/i.test(file.name) && !isInFolder(file);
}

/** The mapping that a file holds, if it does. The reading reports whatever is wrong with it. */
export async function mappingIn(file: File): Promise<Guide | undefined> {
  const { name, size } = file;
  if (!/\.json$/i.test(name) || isInFolder(file) || size > MOST_MAPPING_SIZE) return undefined;
  const text = await file.text().catch(() => '');
  if (!/"format"\s*:\s*"xmltab-mapping"/.test(text)) return undefined;
  return { mapping: { name, text }, tables: /"kind"\s*:\s*"linked"/.test(text) || undefined };
}
