// Under `tidy`, every value of a document is in a cell, in a header, or counted by a notice.
import { xmlToTable } from '@xmltab/core';
import { expect, test } from 'vitest';
import { Random } from '../fuzz/random.js';

const CASES = Number(process.env.XMLTAB_CASES ?? 400);

/** Makes documents out of the shapes that `tidy` changes. No two of their values are alike. */
class Documents {
  readonly values: string[] = [];
  private readonly parts: (() => string)[];

  constructor(private readonly random: Random) {
    const keys = (): string[] =>
      ['hue', 'size', 'age', 'hue'].filter((_, at) =>
        at === 3 ? random.oneIn(10) : !random.oneIn(5),
      );
    const value = (): string => this.value();
    const all = [
      () => `<plain>${value()}</plain>`,
      () =>
        keys()
          .map((key) => `<pair of="${key}" is="${value()}"/>`)
          .join(''),
      () =>
        `<extras>${keys()
          .map((key) => `<x><name>${key}</name><value>${value()}</value></x>`)
          .join('')}</extras>`,
      () =>
        `<map>${keys()
          .map((key) => `<key>${key}</key><text>${value()}</text>`)
          .join('')}</map>`,
      () => this.several(4, () => `<leg a="${value()}"><b>${value()}</b><c>${value()}</c></leg>`),
      () =>
        `<load>${random.pick(['Cat', 'Dog']).replace(/.+/, (tag) => `<${tag}><id>${value()}</id><n>${value()}</n></${tag}>`)}</load>`,
      () =>
        `<note><div class="${value()}">${value()} <b>bold</b></div><div>${value()}</div></note>`,
      () => (random.oneIn(2) ? '<lit/>' : ''),
      () =>
        `<same>${value()}</same>`.repeat(2) + (random.oneIn(20) ? `<same>${value()}</same>` : ''),
      () => `<styled><run face="${random.oneIn(20) ? value() : 'plain'}">${value()}</run></styled>`,
      () => `<blank>${random.oneIn(20) ? value() : ''}</blank>`,
    ];
    this.parts = all.filter(() => random.oneIn(3));
  }

  document(): string {
    const { random } = this;
    const record = random.oneIn(5)
      ? this.gridRows()
      : () => `<item id="${this.value()}">${this.fields()}</item>`;
    const around = (tag: string, inner: string): string =>
      `<${tag} v="${this.value()}">${random.oneIn(2) ? this.fields() : ''}${inner}${random.oneIn(2) ? `<end>${this.fields()}</end>` : ''}</${tag}>`;
    const list = (): string => record() + this.several(5, record);
    return around(
      'root',
      random.oneIn(2)
        ? list()
        : this.several(3, () => around('group', list())) + around('group', list()),
    );
  }

  private gridRows(): () => string {
    let count = 0;
    const cell = (text: string): string =>
      `<c${this.random.oneIn(6) ? ` note="${this.value()}"` : ''}>${text}</c>`;
    return () =>
      `<row>${['fruit', 'dock', 'crate'].map((name) => cell(count % 5 === 0 ? name : this.value())).join('')}</row>${++count % 7 === 0 ? '<row/>' : ''}`;
  }

  private fields(): string {
    return this.parts.map((part) => part()).join('');
  }

  private several(most: number, make: () => string): string {
    return Array.from({ length: this.random.below(most + 1) }, make).join('');
  }

  private value(): string {
    this.values.push(`v${this.values.length}w`);
    return this.values.at(-1)!;
  }
}

test('no value is lost in silence', () => {
  const steps = new Set<string>();
  for (let seed = 1; seed <= CASES; seed++) {
    const random = new Random(seed);
    const documents = new Documents(random);
    const xml = documents.document();
    const records = xml.includes('<item') && random.oneIn(2) ? 'item' : undefined;
    const { columns, rows, notices } = xmlToTable(xml, { tidy: true, records });
    const shown = new Set(JSON.stringify([columns, rows]).match(/v\d+w/g));
    const counted = notices
      .filter(({ code }) => /^VALUES_|TIDY_FOLD/.test(code))
      .reduce((sum, { count = 0 }) => sum + count, 0);
    const missing = documents.values.filter((value) => !shown.has(value));
    expect(missing.length, `seed ${seed}: ${missing.join()} in ${xml}`).toBeLessThanOrEqual(
      counted,
    );
    for (const { code } of notices) steps.add(code);
  }
  // The documents must reach the steps, or the test would hold of any table.
  const reached = [
    'PAIRS',
    'EXPLODE',
    'CONTEXT',
    'VARIANTS',
    'MARKUP',
    'FLAGS',
    'REPEATS',
    'FOLD',
    'BLANKS',
  ];
  expect([...steps]).toEqual(
    expect.arrayContaining([...reached.map((step) => `TIDY_${step}`), 'CELLS_BY_POSITION']),
  );
});
