import { isoParts } from '@xmltab/core/internal';
import type { XsdSimpleType } from '@xmltab/core/xsd';
import { plainBoolean, plainDate, plainInteger } from '../cells/spelling.js';

/** Gives a cell the spelling that its type demands. What is not of the type is left for validation. */
export function schemaSpeller(
  { primitive, facets }: XsdSimpleType,
  isoOf: (text: string) => string,
): ((text: string) => string | null) | undefined {
  if (primitive === 'string' || primitive === 'anySimpleType') return undefined;
  const spell = (text: string): string => {
    if (primitive === 'boolean') return plainBoolean(text);
    if (primitive === 'date') return plainDate(isoOf(text));
    if (primitive === 'dateTime') return fullDateTime(isoOf(text));
    if (primitive === 'time') return text.replace(/^\d:/, '0$&').replace(/^\d\d:\d\d$/, '$&:00');
    return facets.fractionDigits === 0 ? plainInteger(text) : text;
  };
  return (text) => spell(text.trim()) || null;
}

function fullDateTime(text: string): string {
  const parts = isoParts(text);
  if (!parts) return text;
  return `${parts.date}T${parts.clock || '00:00'}${parts.seconds || ':00'}${parts.zone}`;
}
