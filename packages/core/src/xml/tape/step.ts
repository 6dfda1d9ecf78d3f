export interface Name {
  /** `''` for no namespace. */
  readonly uri: string;
  readonly local: string;
  /** The prefix to write it with. An element with none needs `uri` as the default namespace. */
  readonly prefix: string;
}

/** One step of a path: in a document, in a record, or in a mapping. `*` is any element. Plain data. */
export interface Step extends Name {
  /** `self` and `ancestor` come only first, and `attribute` only last. */
  readonly axis: 'child' | 'attribute' | 'self' | 'ancestor';
  /** For an ancestor, which of those with this local name: 1 for the nearest. For a cell, its column. */
  readonly nth?: number;
  /** For a cell, what the header calls its column. */
  readonly title?: string;
  /** For an element that is named by a key rather than by its tag. */
  readonly key?: StepKey;
}

/** `<tag k="name" v="Elm Street"/>` has the key `name` at `@k`, and its value at `@v`. */
export interface StepKey {
  /** On the `self` axis, the key is no part of the document: it is the `grid` of a row, or the `column` of a cell. */
  readonly step: Step;
  readonly value: string;
  /** Where the element's value is, unless that is its own text. */
  readonly valueStep?: Step;
  /** Whether the key is the text of the element before, as in `<key>name</key><string>…`. */
  readonly isBefore?: boolean;
}

/** The step to a child with any name. */
export const ANY_CHILD: Step = { axis: 'child', uri: '', local: '*', prefix: '' };

/** What identifies a name among its siblings. */
export function nameKey({ local, uri }: Pick<Name, 'local' | 'uri'>): string {
  return `${local} ${uri}`;
}

/** What identifies a step among those from one parent. Prefixes are no part of it. */
export function stepKey(step: Step): string {
  const { axis, nth = 0, key } = step;
  return `${axis} ${nth} ${nameKey(step)}${key ? `\0${key.value}` : ''}`;
}
