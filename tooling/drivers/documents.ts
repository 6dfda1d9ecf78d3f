/* Documents that look like data: a random model of a record, and elements that follow it loosely. */
import type { Random } from '../fuzz/random.js';

export interface Element {
  name: string;
  attributes: [name: string, value: string][];
  /** A string is markup: text, CDATA, a comment or a processing instruction. */
  children: (Element | string)[];
}

const VALUES = {
  integer: ['0', '7', '-12', '42', '1001', '999999999999999'],
  number: ['1.5', '39.90', '-0.25', '3', '1e-5', '1,234.50'],
  price: ['1.50', '20.00', '7.25'],
  comma: ['47,55', '1,5', '1,234', '8'],
  boolean: ['true', 'false'],
  date: ['2024-03-01', '1999-12-31', '2024-02-29'],
  datetime: ['2024-03-01T09:30', '2024-03-01T09:30:05Z', '2020-01-02T03:04:05+02:00', '2024-03-01'],
  code: ['007', '+49', '12E45', '12345678901234567890', '5'],
  word: ['red', 'green', 'Zürich', '東京', '🙂 ok', 'NA'],
  text: ['a &amp; b', ' padded ', 'one,two', 'say &quot;hi&quot;', 'x|y\\z', '=1+1', 'a&#10;b'],
} as const;

type ValueKind = keyof typeof VALUES;

const VALUE_KINDS = Object.keys(VALUES) as ValueKind[];
const ELEMENT_NAMES = ['id', 'name', 'qty', 'note', 'line', 'tag', 'unitPrice', 'größe', 'order'];
const ATTRIBUTE_NAMES = ['id', 'unit', 'code', 'qty', 'xml:lang'];
const PREFIXED_NAMES = ['p:id', 'p:extra', 'q:extra'];
const KEYS = ['colour', 'size', 'id', 'two words'];

interface AttributeModel {
  readonly name: string;
  readonly value: ValueKind;
  readonly isOptional: boolean;
}

interface ElementModel extends AttributeModel {
  readonly content: 'value' | 'children' | 'mixed' | 'pair' | 'recursive' | 'empty';
  readonly repeats: boolean;
  readonly isShuffled: boolean;
  /** Whether it is at times empty, nil, or of another type. */
  readonly isIrregular: boolean;
  readonly attributes: readonly AttributeModel[];
  readonly children: readonly ElementModel[];
}

/** A family of documents with one root, one kind of record and one way to group them. */
export class DocumentModel {
  /** The tags of the records. The first is the usual one. */
  readonly recordNames: readonly string[];
  /** The attributes or children that hold the key and the value of a pair. */
  readonly pair: { readonly key: string; readonly value?: string; readonly inChildren: boolean };
  /** Whether anything that does not repeat in the model may repeat, or be of another type. */
  surprises = false;
  private readonly hasPrefixes: boolean;
  private readonly declarations: Element['attributes'];
  private readonly records: readonly ElementModel[];
  private readonly group: ElementModel | undefined;
  private readonly header: ElementModel | undefined;
  private readonly trailer: ElementModel | undefined;
  private readonly rootAttributes: readonly AttributeModel[];

  constructor(private readonly random: Random) {
    this.hasPrefixes = random.oneIn(3);
    this.declarations = [['xmlns:xsi', 'http://www.w3.org/2001/XMLSchema-instance']];
    if (this.hasPrefixes) this.declarations.push(['xmlns:p', 'urn:p'], ['xmlns:q', 'urn:q']);
    if (random.oneIn(4)) this.declarations.push(['xmlns', 'urn:default']);
    this.pair = random.pick([
      { key: 'name', inChildren: false },
      { key: 'name', value: 'value', inChildren: false },
      { key: 'k', value: 'v', inChildren: false },
      { key: 'k', value: 'v', inChildren: true },
    ]);
    this.recordNames = random.oneIn(6) ? ['item', 'entry'] : ['item'];
    this.records = this.recordNames.map((name) =>
      this.model(name, random.pick([1, 2, 2, 3]), random.oneIn(10) ? undefined : 'children'),
    );
    this.group = random.oneIn(3) ? this.model('group', 0, 'children') : undefined;
    this.header = random.oneIn(3) ? this.model('header', 1) : undefined;
    this.trailer = random.oneIn(4) ? this.model('trailer', 1) : undefined;
    this.rootAttributes = this.attributeModels();
  }

  /** Whether the records have name/value pairs. */
  get hasPairs(): boolean {
    const has = (model: ElementModel): boolean =>
      model.content === 'pair' || model.children.some(has);
    return this.records.some(has);
  }

  /** A document with `count` children of the root, beside its header and trailer. */
  document(count: number): Element {
    return this.root(Array.from({ length: count }, () => this.part()));
  }

  /** A record, or a group of records. */
  part(): Element {
    const record = (): Element => this.element(this.random.pick(this.records));
    if (!this.group) return record();
    const group = this.element(this.group);
    const at = this.random.oneIn(5) ? 0 : group.children.length;
    group.children.splice(at, 0, ...Array.from({ length: this.random.below(4) }, record));
    return group;
  }

  root(parts: Element['children']): Element {
    const around = (model?: ElementModel): Element[] => (model ? [this.element(model)] : []);
    return {
      name: 'root',
      attributes: [...this.declarations, ...this.attributes(this.rootAttributes)],
      children: [...around(this.header), ...parts, ...around(this.trailer)],
    };
  }

  private model(name: string, depth: number, given?: ElementModel['content']): ElementModel {
    const { random } = this;
    const leaves = ['value', 'value', 'value', 'value', 'empty'] as const;
    const all = [...leaves, 'children', 'children', 'mixed', 'pair', 'recursive'] as const;
    const content = given ?? random.pick(depth > 0 ? all : leaves);
    const count = content === 'children' ? 1 + random.below(depth > 1 ? 5 : 3) : 0;
    return {
      name,
      content,
      value: random.pick(VALUE_KINDS),
      isOptional: random.oneIn(3),
      repeats: content === 'pair' || random.oneIn(4),
      isShuffled: random.oneIn(5),
      isIrregular: random.oneIn(3),
      attributes: content === 'pair' ? [] : this.attributeModels(),
      children: this.names(ELEMENT_NAMES, count).map((child) => this.model(child, depth - 1)),
    };
  }

  private attributeModels(): AttributeModel[] {
    const { random } = this;
    return this.names(ATTRIBUTE_NAMES, random.pick([0, 0, 0, 1, 1, 2])).map((name) => ({
      name,
      value: random.pick(VALUE_KINDS),
      isOptional: random.oneIn(3),
    }));
  }

  private names(plain: readonly string[], count: number): string[] {
    const names = this.hasPrefixes ? [...plain, ...PREFIXED_NAMES] : plain;
    return shuffled(this.random, names).slice(0, count);
  }

  private attributes(models: readonly AttributeModel[]): Element['attributes'] {
    return models
      .filter(({ isOptional }) => !isOptional || !this.random.oneIn(3))
      .map(({ name, value }) => [name, this.random.oneIn(15) ? '' : this.value(value)]);
  }

  private value(kind: ValueKind): string {
    const { random } = this;
    const isSurprise = this.surprises && random.oneIn(20);
    return random.pick(VALUES[isSurprise ? random.pick(VALUE_KINDS) : kind]);
  }

  private element(model: ElementModel, depth = 0): Element {
    const { random } = this;
    const element: Element = {
      name: model.name,
      attributes: this.attributes(model.attributes),
      children: [],
    };
    if (model.content === 'pair') return this.fillPair(element);
    if (model.isIrregular && random.oneIn(4)) {
      if (random.oneIn(2)) element.attributes.push(['xsi:nil', 'true']);
      return element;
    }
    element.children = this.content(model, depth);
    if (model.isIrregular && random.oneIn(6)) {
      element.attributes.push(['xml:space', random.pick(['preserve', 'preserve', 'default'])]);
    }
    if (random.oneIn(20)) {
      const aside = random.pick(['<!-- <item> -->', '<?note x?>', '\n  ']);
      element.children.splice(random.below(element.children.length + 1), 0, aside);
    }
    if (this.surprises && random.oneIn(30)) element.attributes.push(['late', this.value('date')]);
    return element;
  }

  private content(model: ElementModel, depth: number): Element['children'] {
    const { random } = this;
    const leaf = (name: string): Element => leafOf(name, this.value(model.value));
    switch (model.content) {
      case 'value': {
        const isMisfit = model.isIrregular && random.oneIn(10);
        const value = this.value(isMisfit ? random.pick(VALUE_KINDS) : model.value);
        return [random.oneIn(12) ? `<![CDATA[${value}]]>` : value];
      }
      case 'mixed':
        return shuffled(random, ['Some ', leaf('b'), ' text', leaf('i')]).slice(random.below(4));
      case 'recursive': {
        const length = depth < 2 ? random.below(3) : 0;
        return [leaf('label'), ...Array.from({ length }, () => this.element(model, depth + 1))];
      }
      case 'children': {
        const children = model.children.flatMap((child) =>
          Array.from({ length: this.occurrences(child) }, () => this.element(child)),
        );
        return model.isShuffled ? shuffled(random, children) : children;
      }
      default:
        return [];
    }
  }

  private occurrences({ isOptional, repeats }: ElementModel): number {
    if (isOptional && this.random.oneIn(3)) return 0;
    return repeats || (this.surprises && this.random.oneIn(40)) ? 1 + this.random.below(3) : 1;
  }

  private fillPair(element: Element): Element {
    const index = this.random.below(KEYS.length);
    const value = this.random.oneIn(10) ? '' : this.value(VALUE_KINDS[index * 2]!);
    const add = (name: string, text: string): void => {
      if (this.pair.inChildren) element.children.push(leafOf(name, text));
      else element.attributes.push([name, text]);
    };
    add(this.pair.key, KEYS[index]!);
    if (this.pair.value === undefined) element.children.push(value);
    else add(this.pair.value, value);
    return element;
  }
}

function leafOf(name: string, text: string): Element {
  return { name, attributes: [], children: [text] };
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const rest = [...items];
  return items.map(() => rest.splice(random.below(rest.length), 1)[0]!);
}

/** With `indent`, an element that has only elements in it puts each on its own line. */
export function elementToXml(element: Element | string, indent?: string): string {
  if (typeof element === 'string') return element;
  const { name, attributes, children } = element;
  const tag = name + attributes.map(([key, value]) => ` ${key}="${value}"`).join('');
  if (children.length === 0) return `<${tag}/>`;
  if (indent === undefined || children.some((child) => typeof child === 'string')) {
    return `<${tag}>${children.map((child) => elementToXml(child)).join('')}</${name}>`;
  }
  const lines = children.map((child) => `\n${indent}  ${elementToXml(child, `${indent}  `)}`);
  return `<${tag}>${lines.join('')}\n${indent}</${name}>`;
}
