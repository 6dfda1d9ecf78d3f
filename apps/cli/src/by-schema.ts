import { XmltabError, type Mapping } from '@xmltab/core';
import { option, phrase } from '@xmltab/core/internal';
import type { OpenInputs } from './inputs.js';
import type { SchemaValues } from './schemas.js';
import { withSummary, type Summary } from './terminal/summary.js';

/** `withSummary` for a conversion. With `--xsd`, `convert` gets the mapping that the schema gives. */
export function withConversion<Given extends SchemaValues>(
  values: Given,
  opened: OpenInputs,
  convert: (values: Given, derived?: Mapping) => Promise<Summary>,
): Promise<void> {
  return withSummary(values, opened.sources, async () => {
    if (values.xsd !== undefined)
      return (await import('./schemas.js')).convertBySchema(values, opened, convert);
    const idle = (['xsdDepth', 'allowFolder'] as const).find((name) => values[name] !== undefined);
    if (!idle) return convert(values);
    throw new XmltabError(
      'INVALID_OPTION',
      phrase`${option(idle)} needs ${option('xsd', 'FILE')}.`,
    );
  });
}
