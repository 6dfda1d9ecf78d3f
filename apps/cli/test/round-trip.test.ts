// The readers, the writers and @xmltab/reverse together, which only an app may compose.
import { convert, convertToTables, MemorySink, tablesFromBytes } from '@xmltab/io';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { documents } from '../../../packages/reverse/test/documents.js';
import { meaningOf, streamed } from '../../../packages/reverse/test/support.js';

const RUNS = { seed: 20_240_301, numRuns: Number(process.env.XMLTAB_RUNS ?? 40) };
const FORMATS = ['csv', 'xlsx', 'ndjson', 'parquet', 'sqlite'] as const;

it.each(FORMATS)('gives back any document from its linked tables in %s', async (format) => {
  await fc.assert(
    fc.asyncProperty(documents, async (xml) => {
      const sink = new MemorySink();
      await convertToTables({ name: 'in.xml', open: () => [xml] }, sink, { format });
      const back = await streamed(await tablesFromBytes(sink.bytes()), { minify: false });
      expect(meaningOf(back.xml)).toEqual(meaningOf(xml));
    }),
    RUNS,
  );
});

it.each(FORMATS)(
  'gives it back from one table in %s and itself, or says why not',
  async (format) => {
    await fc.assert(
      fc.asyncProperty(documents, async (xml) => {
        const sink = new MemorySink();
        await convert([xml], sink, { format });
        const tables = await tablesFromBytes(sink.bytes(), { format });
        const back = await streamed(tables, { like: xml, minify: false });
        const after = meaningOf(back.xml);
        if (back.notices.every(({ kind }) => kind === 'info'))
          expect(after).toEqual(meaningOf(xml));
      }),
      RUNS,
    );
  },
);
