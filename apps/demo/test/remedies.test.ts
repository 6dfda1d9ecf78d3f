import { readFileSync } from 'node:fs';
import { mappingToText, xmlToMapping, type XmltabError } from '@xmltab/core';
import { expect, test } from 'vitest';
import { offerFor } from '../src/convert/buttons.js';
import { changed, choicesInForce, type Chosen } from '../src/convert/choices.js';
import { hold } from './worker.js';

const example = (name: string): string =>
  readFileSync(new URL(`../src/examples/${name}`, import.meta.url), 'utf8');
const twice = (record: string): string => record + record.replaceAll('1', '2');

const FILES = {
  invoices: example('invoices.xml'),
  orders: example('orders.xml'),
  statement: example('statement.xml'),
  weather: example('weather.xml'),
  'two lists': `<r>${twice('<x><a>1</a><a>3</a><b>1</b><b>4</b><c>1</c><d>1</d></x>')}</r>`,
  'values before and after': `<r><from>a</from>${twice('<x n="1" m="1"/>')}<to>b</to></r>`,
  'lists around the rows': `<r>${twice(`<g><k>1</k><k>3</k>${'<x a="1" b="1" c="1"/>'.repeat(9)}</g>`)}</r>`,
  'commas, prose and spaces': `<r>${twice('<x><n>1,500</n><p>a <b id="1">b</b></p><s> 1 </s><e/></x>')}</r>`,
  'named fields': `<r>${twice('<x><f name="a">1</f><f name="b">1</f></x>')}</r>`,
  'an inner document': `<r><data>&lt;l>${twice('&lt;x n="1"/>')}&lt;/l></data></r>`,
};

const STARTS: readonly Chosen[] = [{ tidy: true }, { tidy: false }, { tidy: true, tables: true }];

test.for(Object.entries(FILES))(
  'each button removes the notice that it stands under: %s',
  async ([, xml]) => {
    const noticesOf = async (chosen: Chosen) =>
      (await hold(xml, choicesInForce(chosen))).preview.notices;
    const outcomes: { code: string; label: string; isGone: boolean }[] = [];
    for (const chosen of STARTS) {
      for (const { code, remedies = [] } of await noticesOf(chosen)) {
        for (const { label, change } of remedies.flatMap(
          (remedy) => offerFor(remedy, chosen) ?? [],
        )) {
          const after = await noticesOf(changed(chosen, change));
          outcomes.push({ code, label, isGone: after.every((notice) => notice.code !== code) });
        }
      }
    }
    expect(outcomes).not.toEqual([]);
    expect(outcomes.filter(({ isGone }) => !isGone)).toEqual([]);
  },
);

test('a mapping that is for other files can be put aside', async () => {
  const text = mappingToText(xmlToMapping(FILES.orders));
  const chosen = { tidy: true, mapping: { name: 'orders.json', text } };
  const error = await hold(FILES.weather, choicesInForce(chosen)).catch((error: unknown) => error);
  const [offer] = (error as XmltabError).remedies.flatMap((each) => offerFor(each, chosen) ?? []);
  expect(offer!.label).toBe('Read it without the mapping');
  const { preview } = await hold(FILES.weather, choicesInForce(changed(chosen, offer!.change)));
  expect(preview.tables[0]!.name).toBe('reading');
});
