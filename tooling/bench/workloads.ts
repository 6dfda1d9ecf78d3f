/** A seeded source of the values that documents are filled with. */
export class Dice {
  private state = 2654435762;

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1103515245) + 12345) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(list: readonly string[]): string {
    return list[this.below(list.length)]!;
  }

  words(count: number): string {
    let text = this.pick(WORDS);
    while (--count > 0) text += ` ${this.pick(WORDS)}`;
    return text;
  }

  /** One to four pieces, joined. */
  few(piece: () => string): string {
    return Array.from({ length: 1 + this.below(4) }, piece).join('');
  }

  /** About three in four of the pieces, shuffled and joined. */
  someOf(pieces: readonly string[]): string {
    const kept: string[] = [];
    for (const piece of pieces) {
      if (this.below(4) > 0) kept.splice(this.below(kept.length + 1), 0, piece);
    }
    return kept.join('');
  }

  digits(width: number, from: number, count: number): string {
    return String(from + this.below(count)).padStart(width, '0');
  }

  date(): string {
    return `${2010 + this.below(15)}-${this.digits(2, 1, 12)}-${this.digits(2, 1, 28)}`;
  }

  time(): string {
    return `${this.date()}T${[24, 60, 60].map((count) => this.digits(2, 0, count)).join(':')}`;
  }

  money(): string {
    return `${this.below(5000)}.${this.digits(2, 0, 100)}`;
  }
}

const WORDS = `table stream record field value quick amber river stone window harbour signal copper
  meadow engine paper north silver garden light`.split(/\s+/);
const CITIES = 'Berlin,São Paulo,Zürich,東京,Austin,Kraków,Leeds,Oslo,Pune,Lyon'.split(',');

export interface Workload {
  readonly name: string;
  readonly shape: string;
  /** The root's start tag without its brackets. */
  readonly root: string;
  readonly record: string;
  /** The path of each column within a record, which peers are told and xmltab is not. */
  readonly paths: readonly string[];
  write(dice: Dice, id: number): string;
}

export const ORDERS: Workload = {
  name: 'orders',
  shape: 'flat: short child elements, two of them optional',
  root: 'orders',
  record: 'order',
  paths: '@id customer city zip placed sku quantity price paid coupon note'.split(' '),
  write(dice, id) {
    const note = (): string => `${dice.words(4)}, ${dice.words(2)} &amp; ${dice.words(2)}`;
    const optional =
      (dice.below(3) ? '' : `    <coupon>C${dice.below(999)}</coupon>\n`) +
      (dice.below(4) ? '' : `    <note>${note()}</note>\n`);
    return `  <order id="${id}">
    <customer>${dice.words(2)}</customer>
    <city>${dice.pick(CITIES)}</city>
    <zip>${dice.digits(5, 0, 99999)}</zip>
    <placed>${dice.date()}</placed>
    <sku>SKU-${dice.below(100000)}</sku>
    <quantity>${1 + dice.below(40)}</quantity>
    <price>${dice.money()}</price>
    <paid>${dice.below(2) === 1}</paid>
${optional}  </order>\n`;
  },
};

export const POSTS: Workload = {
  name: 'posts',
  shape: 'attribute-heavy: long escaped HTML, as in forum dumps',
  root: 'posts',
  record: 'row',
  paths: '@Id @Type @Created @Score @Body @Owner @Title @Comments'.split(' '),
  write(dice, id) {
    const sentence = (): string =>
      `${dice.words(12 + dice.below(30))}, &quot;${dice.words(2)}&quot;`;
    const body = dice.few(() => `&lt;p&gt;${sentence()}&lt;/p&gt;&#xA;`);
    const title = dice.below(2) ? ` Title="${dice.words(7)}"` : '';
    return (
      `  <row Id="${id}" Type="${1 + dice.below(2)}" Created="${dice.time()}"` +
      ` Score="${dice.below(300) - 20}" Body="${body}" Owner="${dice.below(90000)}"${title}` +
      ` Comments="${dice.below(9)}" />\n`
    );
  },
};

export const CATALOG: Workload = {
  name: 'catalog',
  shape: 'nested: namespaces, CDATA and a repeating group',
  root: 'catalog xmlns="urn:example:catalog" xmlns:p="urn:example:price"',
  record: 'product',
  paths: [
    ...['@id', 'name', 'maker/name', 'maker/city', 'about', 'updated'],
    ...['@seller', 'p:amount', 'p:amount/@currency', 'stock'].map((end) => `offers/offer/${end}`),
  ],
  write(dice, id) {
    const offers = dice.few(
      () =>
        `<offer seller="S${dice.below(500)}">` +
        `<p:amount currency="${dice.pick(['EUR', 'USD'])}">${dice.money()}</p:amount>` +
        `<stock>${dice.below(900)}</stock></offer>`,
    );
    return (
      `<product id="P${id}"><name>${dice.words(3)}</name>` +
      `<maker><name>${dice.words(2)}</name><city>${dice.pick(CITIES)}</city></maker>` +
      `<about><![CDATA[<b>${dice.words(3)}</b> ${dice.words(15)}]]></about>` +
      `<updated>${dice.time()}Z</updated><offers>${offers}</offers></product>\n`
    );
  },
};

export const IRREGULAR: Workload = {
  name: 'irregular',
  shape: 'irregular: optional attributes and children in any order, some with names above ASCII',
  root: 'parts',
  record: 'part',
  paths: '@id @lot @bin @checked name größe 産地 colour weight price made note'.split(' '),
  write(dice, id) {
    const attributes = dice.someOf([
      ` lot="L${dice.below(9000)}"`,
      ` bin='${dice.below(400)}'`,
      ` checked="${dice.date()}"`,
    ]);
    const children = dice.someOf([
      `<name>${dice.words(2)}</name>`,
      `<größe>${1 + dice.below(60)}</größe>`,
      `<産地>${dice.pick(CITIES)}</産地>`,
      `<colour>${dice.words(1)}</colour>`,
      `<weight>${dice.below(9000)}</weight>`,
      `<price>${dice.money()}</price>`,
      `<made>${dice.date()}</made>`,
      `<note>${dice.words(1 + dice.below(8))}</note>`,
    ]);
    return `<part id="${id}"${attributes}>${children}</part>\n`;
  },
};

export const WORKLOADS: readonly Workload[] = [ORDERS, POSTS, CATALOG];
