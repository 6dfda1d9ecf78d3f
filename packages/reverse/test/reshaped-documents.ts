import fc from 'fast-check';

/** Gives the next value of a document. Each is unique, so that an edit can be made in the text too. */
interface Maker {
  word(): string;
  /** A whole number below `limit`. */
  below(limit: number): number;
}

type Part = (make: Maker, record: number) => string;

const times = (count: number, part: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => part(at)).join('');

/** Two or three of the keys, in an order that varies. */
function keysOf(make: Maker): string[] {
  const keys = ['colour', 'size', 'maker'];
  if (make.below(3) === 0) keys.reverse();
  return keys.slice(make.below(4) === 0 ? 1 : 0);
}

/** What a record may hold, by the step of `tidy` that it calls for. */
const PARTS: Record<string, Part> = {
  pairs: (make) =>
    keysOf(make)
      .map((key) => `<tag k="${key}" v="${make.word()}"/>`)
      .join(''),
  childKeys: (make) =>
    `<specs>${keysOf(make)
      .map((key) => `<spec><name>s-${key}</name><value>${make.word()}</value></spec>`)
      .join('')}</specs>`,
  typedPairs: (make) =>
    `<log><string key="who" value="${make.word()}"/><int key="tries" value="${make.below(9)}"/><string key="where" value="${make.word()}"/></log>`,
  alternating: (make) =>
    `<dict><key>title</key><string>${make.word()}</string><key>signed</key><${String(make.below(2) === 0)}/><key>pages</key><integer>${make.below(99)}</integer></dict>`,
  variants(make, record) {
    const tag = record % 2 === 0 ? 'Sale' : 'Refund';
    return `<event><${tag}><ref>${make.word()}</ref><till>${make.word()}</till></${tag}></event>`;
  },
  flags: (_, record) => (record % 2 === 0 ? '<urgent/>' : ''),
  dates: (make) =>
    `<posted>2025011${make.below(9) + 1}T093000Z</posted><pubDate>Wed, 15 Jan 2025 09:30:00 ${make.below(2) ? 'GMT' : '+0100'}</pubDate>`,
  repeats: (make) => `<code>${make.word()}</code>`.repeat(make.below(2) + 2),
  markup: (make) =>
    `<body><div xmlns="http://www.w3.org/1999/xhtml"><p><b>${make.word()}</b> <i>too</i></p><p>so</p></div></body>`,
  folded: (make) =>
    `<extra version="2"><inner><left>${make.word()}</left><right>${make.word()}</right></inner></extra><unused/>`,
  list: (make) =>
    times(
      make.below(3) + 6,
      () =>
        `<line><sku>${make.word()}</sku><bin>${make.word()}</bin><lot>${make.word()}</lot></line>`,
    ),
};

function records(make: Maker, parts: readonly string[], isGrouped: boolean): string {
  const items = (): string =>
    times(
      make.below(2) + 3,
      (at) =>
        `<item id="${make.word()}">${parts.map((name) => PARTS[name](make, at)).join('')}</item>`,
    );
  const group = (): string =>
    `<shelf label="${make.word()}"><prop k="room" v="${make.word()}"/><prop k="floor" v="${make.word()}"/>${items()}<keeper>${make.word()}</keeper></shelf>`;
  return `<store><owner>${make.word()}</owner>${isGrouped ? times(2, group) : items()}<closed>${make.word()}</closed></store>`;
}

/** One kind of record wraps the fields that the other has directly. */
function wrapped(make: Maker): string {
  const fields = (): string =>
    `<who>${make.word()}</who><what>${make.word()}</what><why>${make.word()}</why>`;
  return `<diary>${times(3, () => `<call>${fields()}</call><visit><details>${fields()}</details></visit>`)}</diary>`;
}

function sheet(make: Maker): string {
  const cell = (text: string, more = ''): string =>
    `<Cell${more}><Data Type="String">${text}</Data></Cell>`;
  const row = (at: number): string =>
    at % 3 === 1
      ? cell(make.word()) + cell(make.word(), ' Index="3"')
      : times(3, () => cell(make.word(), make.below(3) ? '' : ' Style="bold"'));
  return `<Book><Sheet><Row>${['Name', 'Town', 'Trade'].map((it) => cell(it)).join('')}</Row>${times(5, (at) => `<Row>${row(at)}</Row>`)}</Sheet></Book>`;
}

function declared(make: Maker): string {
  const fields = ['name', 'town', 'trade'].map((name) => `<field name="${name}"/>`).join('');
  return `<export><fields>${fields}</fields><rows>${times(5, () => `<row>${times(3, () => `<col>${make.word()}</col>`)}</row>`)}</rows></export>`;
}

function maker(choices: readonly number[]): Maker {
  let [words, picks] = [0, 0];
  return {
    word: () => `w${String.fromCharCode(97 + (words % 26))}${100 + words++}x`,
    below: (limit) => choices[picks++ % choices.length] % limit,
  };
}

/** A value of these documents. */
export const WORD = /w[a-z]\d+x/g;

const choices = fc.array(fc.nat(1000), { minLength: 20, maxLength: 20 });

export const reshapedDocument: fc.Arbitrary<string> = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        choices,
        fc.shuffledSubarray(Object.keys(PARTS), { minLength: 1, maxLength: 4 }),
        fc.boolean(),
      )
      .map(([picks, parts, isGrouped]) => records(maker(picks), parts, isGrouped)),
  },
  fc
    .tuple(choices, fc.constantFrom(wrapped, sheet, declared))
    .map(([picks, make]) => make(maker(picks))),
);
