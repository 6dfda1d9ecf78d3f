import type { MappingColumn, MappingInput } from '../../mapping.js';
import { valueType } from '../../types/value-types.js';
import { distinct } from '../names.js';
import { parseMapping } from './parse.js';

/**
 * TypeScript declarations for the rows of a mapping, to use as in `xmlToTable<Order>(xml, { mapping })`.
 * Each table gets an interface that is named after it, unless `name` names that of a single table.
 */
export function mappingToTypeScript(input: MappingInput, name?: string): string {
  const { kind, tables } = parseMapping(input);
  const names = distinct(
    tables.map((table) => typeName((kind === 'single' && name) || table.name)),
  );
  const declarations = tables.map(({ columns }, index) => {
    const members = columns.map(
      (column) => `  ${memberName(column.name)}: ${typeOfCell(column)};\n`,
    );
    return `export interface ${names[index]!} {\n${members.join('')}}\n`;
  });
  return declarations.join('\n');
}

function typeOfCell({ type, listDepth, role }: MappingColumn): string {
  let text = valueType(type).typeScript;
  for (let level = 0; level < listDepth; level++) text = `(${text} | null)[]`;
  return role === 'id' || role === 'record' ? text : `${text} | null`;
}

function typeName(name: string): string {
  const words = name.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  return /^\p{L}/u.test(joined) ? joined : `Row${joined}`;
}

function memberName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}
