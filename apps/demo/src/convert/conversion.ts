import type { Choices, Conversion, Preview } from '../jobs/protocol.js';

/** The choices that shape a single table wait while linked tables are shown. */
export function choicesInForce(choices: Choices): Choices {
  if (!choices.tables) return choices;
  const { tables, records, encoding, recover, decimal, thousands } = choices;
  return { tables, records, encoding, recover, decimal, thousands };
}

/** The choices, with the columns that are unticked named in the shorter of two ways. */
export function conversionOf(
  choices: Choices,
  unticked: ReadonlySet<string>,
  preview: Preview | undefined,
  isDraft: boolean,
): Conversion {
  if (choices.tables || !preview) return choices;
  const names = preview.tables[0]!.columns.map(({ name }) => name);
  const exclude = names.filter((name) => unticked.has(name));
  const only = names.filter((name) => !unticked.has(name));
  if (exclude.length === 0) return choices;
  // A draft may lack columns that come later, and nobody has unticked those.
  const isOnly = !isDraft && only.length > 0 && only.length < exclude.length;
  return { ...choices, ...(isOnly ? { only } : { exclude }) };
}
