/* A held document is cut in pieces from 128 KB, and edited and validated in parts of about 1 MB. */
import { describe, expect, it } from 'vitest';
import { leaf, MANY, parent, schema } from '../../core/test/xsd/schemas.js';
import { rebuilt, streamed } from './support.js';

const MEMO = 'é'.repeat(2000);

/** One long batch, many short ones, and a long one again. */
const ROWS = Array.from({ length: 1200 }, (_, at) => ({
  no: at < 400 ? 0 : at < 900 ? Math.floor(at / 5) : 999,
  fee: `0.${at % 10}1`,
  memo: MEMO,
}));

function schemaWith(occurs: string, constraints = '') {
  const item = parent(
    'item',
    leaf('fee') + leaf('memo') + leaf('twice', 'string', 'minOccurs="0"'),
    occurs,
  );
  const batch = parent('batch', leaf('no') + item + leaf('sum', 'string', 'minOccurs="0"'), MANY);
  const run = parent('run', leaf('total', 'string', 'minOccurs="0"') + batch);
  return schema(run.replace(/<\/xs:element>$/, `${constraints}$&`));
}

const BY_SCHEMA = { xsd: schemaWith(MANY), records: 'item' };
const textsOf = (xml: string, name: string) => xml.match(new RegExp(`(?<=<${name}>)[^<]*`, 'g'))!;

describe('a large document', () => {
  it('gets the same totals in parts as it does whole', async () => {
    const compute = {
      twice: '../fee * 2',
      sum: 'sum(../item/twice)',
      total: 'sum(//sum) + count(//item[fee > 0.9])',
    };
    const { xml } = await streamed(ROWS, { ...BY_SCHEMA, compute });
    expect(textsOf(xml, 'total')).toEqual(['1224.00']);
    expect(textsOf(xml, 'sum').slice(0, 3)).toEqual(['368.00', '2.10', '7.10']);
    // A position can be told only from the whole.
    const whole = { ...compute, total: `${compute.total} + count(//item[9999])` };
    expect(rebuilt(ROWS, { ...BY_SCHEMA, compute: whole }).xml === xml).toBe(true);
  });

  it.each([
    ['count(//item[2])', '102'],
    ['count(//batch[item/fee = 0.91])', '52'],
    ['string((//fee)[last()])', '0.91'],
  ])('is read whole for %s', (total, value) => {
    expect(textsOf(rebuilt(ROWS, { ...BY_SCHEMA, compute: { total } }).xml, 'total')).toEqual([
      value,
    ]);
  });

  it('gets a constant at a place that only a late record has', () => {
    const rows = ROWS.map(({ memo }, at) => (at === 1000 ? { memo, 'a.b': 1 } : { memo }));
    const { xml } = rebuilt(rows.slice(900), { names: 'dots', set: { b: 'x' } });
    expect(textsOf(xml, 'b')).toEqual(new Array(300).fill('x'));
  });

  async function validated(xsd) {
    const rows = ROWS.map((row, at) => (at % 350 === 349 ? { ...row, fee: 'bad' } : row));
    let calls = 0;
    const validate = async (xml: string) => {
      calls++;
      return xml.split('<batch>').flatMap((batch, b) =>
        batch.split('<item>').flatMap((item, i) => {
          const path = `/run/batch[${b}]/item[${i}]/fee`;
          return item.startsWith('<fee>bad') ? [{ message: 'not a valid value', path }] : [];
        }),
      );
    };
    const error = await streamed(rows, { xsd, records: 'item', validate }).catch((it) => it);
    expect(error.hint.match(/(?<=row )[\d,]+(?=,)/g)).toEqual(['350', '700', '1,050']);
    return calls;
  }

  it('is validated in parts, and each fault names its row', async () => {
    expect(await validated(BY_SCHEMA.xsd)).toBeGreaterThan(1);
  });

  it('is validated whole where the schema counts or compares its records', async () => {
    const unique =
      '<xs:unique name="u"><xs:selector xpath="batch"/><xs:field xpath="no"/></xs:unique>';
    expect(await validated(schemaWith(MANY, unique))).toBe(1);
    const longest: number[] = [];
    const validate = async (xml: string) => {
      longest.push(xml.split('</batch>')[0].split('<item>').length - 1);
      return [];
    };
    await streamed(ROWS, { xsd: schemaWith('maxOccurs="500"'), records: 'item', validate });
    expect(new Set(longest)).toEqual(new Set([400]));
  });
});
