import { createHash } from 'node:crypto';
import { convertToTables } from '@xmltab/io';
import { describe, expect, it } from 'vitest';

const item = (id: number) =>
  `<i id="${id}"><n>${id % 3 ? id : ''}</n><l>1</l><l>2</l><t>${'x'.repeat(4000)}</t></i>`;

/** More than the sample. */
const BODY = Array.from({ length: 2200 }, (_, id) => item(id)).join('');

async function converted(xml: string, options: object) {
  const hash = createHash('sha1');
  let readings = 0;
  const open = () => (readings++, [xml]);
  const write = (bytes: Uint8Array) => Promise.resolve(void hash.update(bytes));
  const result = await convertToTables({ name: 'in.xml', open }, { write }, options);
  return { readings, result, digest: hash.digest('hex') };
}

describe('linked tables', () => {
  it.each([
    ['nothing new', item(1), {}, 1],
    ['a wider type', '<i id="1.5"><n>2</n></i>', {}, 1],
    ['a new element outside the records', '<end>1</end>', { records: 'i' }, 1],
    ['a new element', '<i><extra>1</extra></i>', {}, 2],
    ['a child that starts to repeat', '<i><n>1</n><n>2</n></i>', {}, 2],
    ['text in a column of numbers, which makes its empty values show', '<i><n>a</n></i>', {}, 2],
  ])('with %s after the sample', async (_, last, options, readings) => {
    const xml = `<r>${BODY}${last}</r>`;
    const { mapping } = (await converted(xml, options)).result;
    const byMapping = await converted(xml, { mapping });
    expect(await converted(xml, options)).toEqual({ ...byMapping, readings });
  });
});
