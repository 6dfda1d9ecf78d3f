import type { Format } from '../format.js';
import { textRuns, type CreateTextRenderer } from '../writing/text-renderer.js';
import { openTextWriter } from '../writing/text-writer.js';
import { jsonTable } from './reader.js';
import { JsonRenderer } from './renderer.js';

export const json: Format<'json'> = { ...objects(false), name: 'json', extensions: ['json'] };

export const ndjson: Format<'ndjson'> = {
  ...objects(true),
  name: 'ndjson',
  extensions: ['ndjson', 'jsonl'],
  mayBeEmpty: true,
};

function objects(isOneALine: boolean): Omit<Format, 'name' | 'extensions'> {
  const createRenderer: CreateTextRenderer = (layout, settings) =>
    new JsonRenderer(layout, settings, isOneALine);
  return {
    options: {},
    holdsManyTables: false,
    keepsLists: true,
    keepsEmptyText: true,
    createRenderer: textRuns(createRenderer),
    openWriter: (sink, table) => openTextWriter(sink, table, createRenderer),
    openReader: async (file) => [await jsonTable(file)],
  };
}
