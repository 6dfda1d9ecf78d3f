import { expect, it } from 'vitest';
import { failed, run } from './shell.js';

it.skipIf(process.platform === 'win32')(
  'locates an unclosed quote in a CSV file that outgrows the heap',
  async () => {
    const files = { 't.csv': `a,b\n1,2\n3,"open\n${'4,€uro and more\n'.repeat(5_000_000)}` };
    const script = 'export NODE_OPTIONS=--max-old-space-size=96; xmltab to-xml t.csv -o out';
    expect(await run(script, files)).toMatchObject(
      failed(/t\.csv:3: Row 3 has a quote in field 2 that is not closed/),
    );
  },
);
