import { escapeAttribute, escapeText } from '@xmltab/core/xml';
import fc from 'fast-check';

const AWKWARD = [
  ...['=1+1', '@SUM(A1)', "'=A1", '+1', '-x', "'", '"', '""', 'a,b', 'a;b', 'a|b', 'a\\', '\\|'],
  ...[
    '<b>',
    '&amp;',
    'x & y',
    ']]>',
    'a\nb',
    'a\r\nb',
    'a\tb',
    'é東😀',
    '\u00a0',
    '_x0041_',
    '[1]',
  ],
  ...['007', '1', '-3', '12345678901234567890', 'true', 'TRUE', '2024-02-29', '1,234', 'null'],
];
const value = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...AWKWARD) },
  { weight: 2, arbitrary: fc.nat(99).map(String) },
  { weight: 1, arbitrary: fc.constant('') },
);
const name = fc.constantFrom('a', 'a', 'b', 'b', 'c', 'p:a', 'q:b', '_id', 'a.b', '__proto__', 'é');
const attributes = fc
  .dictionary(fc.constantFrom('id', 'a', 'p:id', 'xml:lang'), value, { maxKeys: 2 })
  .map((all) =>
    Object.entries(all)
      .map(([key, text]) => ` ${key}="${escapeAttribute(text)}"`)
      .join(''),
  );
const declaration = fc.oneof(
  { weight: 12, arbitrary: fc.constant('') },
  fc.constantFrom(' xmlns="urn:d"', ' xmlns=""', ' xmlns:p="urn:other"', ' xmlns="urn:p"'),
);

function element(content: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc
    .tuple(name, declaration, attributes, content)
    .map(([tag, ns, own, inner]) => `<${tag}${ns}${own}>${inner}</${tag}>`);
}

function content(depth: number): fc.Arbitrary<string> {
  const text = value.map(escapeText);
  if (depth === 0) return text;
  const child = fc.oneof(
    { weight: 15, arbitrary: element(content(depth - 1)) },
    name.map((tag) => `<${tag} xsi:nil="true"/>`),
  );
  return fc.oneof(
    { weight: 5, arbitrary: text },
    { weight: 6, arbitrary: fc.array(child, { maxLength: 4 }).map((all) => all.join('')) },
    fc.tuple(text, child, text).map(([before, inner, after]) => `x${before} ${inner} ${after}y`),
  );
}

/** Small documents with namespaces, prose, alternating repeats, empties and awkward text. */
export const documents: fc.Arbitrary<string> = fc
  .tuple(
    declaration.filter((it) => !it.includes(':p=')),
    fc.array(element(content(3)), { minLength: 1, maxLength: 5 }),
  )
  .map(([ns, children]) => {
    const prefixes =
      'xmlns:p="urn:p" xmlns:q="urn:q" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
    return `<r${ns} ${prefixes}>${children.join('')}</r>`;
  });

const keyedField = fc
  .tuple(fc.constantFrom('x', 'two words', "it's", '"a" \'b\'', 'n+1', 'a/b|c'), value, fc.nat(2))
  .map(([key, text, shape]) => {
    const start = `<f id="${escapeAttribute(key)}"`;
    if (shape === 0) return `${start} a="${escapeAttribute(text)}"/>`;
    return shape === 1
      ? `${start}>${escapeText(text)}</f>`
      : `${start}><a>${escapeText(text)}</a></f>`;
  });

/** Records whose fields are named by `id`. The keys are awkward, and repeat and change places. */
export const keyedDocuments: fc.Arbitrary<string> = fc
  .array(fc.array(fc.oneof(keyedField, keyedField, element(content(0))), { maxLength: 5 }), {
    minLength: 2,
    maxLength: 4,
  })
  .map(
    (records) =>
      `<r xmlns:p="urn:p" xmlns:q="urn:q">${records.map((fields) => `<d>${fields.join('')}</d>`).join('')}</r>`,
  );
