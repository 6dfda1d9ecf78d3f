import type { Random } from './random.js';
import { words } from './target.js';

const NAMES = words('a¦a¦b¦b¦item¦item¦name¦p:a¦q:a¦é¦日本¦a-long.name_1¦__proto__');
const ATTRIBUTES = words('id¦k¦name¦p:k¦xml:lang¦ü¦constructor');
const NAMESPACES = words(
  ' xmlns="urn:d"¦ xmlns:p="urn:other"¦\r\n xmlns=\'urn:&amp;\'\n xmlns:q="urn:é"¦ xmlns = ""',
);
const VALUES = words(
  'x¦12¦-1.50¦true¦2024-02-29¦some words ¦ ¦\n¦\r\n¦\r¦\t¦é¦日本¦😀¦\ufffd¦\u0085¦]¦]] ¦]]&amp;>¦ >¦-¦|¦' +
    '&amp;¦&lt;¦&gt;¦&quot;¦&apos;¦&#10;¦&#13;¦&#233;¦&#x1F600;¦&#x00041;¦&#12354;',
);
const SECTIONS = words(
  '<![CDATA[]]>¦<![CDATA[<a>&\r\né]]]>¦<!---->¦<!-- <item> - é\n-->¦<?p?>¦<?p <a> ? ?>',
);
const BLANKS = words(' ¦ ¦ ¦\n  ¦\r\n¦\t');

const ENTITIES =
  '<!ENTITY e "é &#38;amp; t"><!ENTITY f "&e;\r\n&e;"><!ENTITY m "<b k=\'&f;\'>&f;<![CDATA[&#38;]]></b>">';
const DECLARATIONS = words(
  '<!ELEMENT a (#PCDATA|b)*>¦<!ELEMENT b (a?,(b|item)+)>¦<!ELEMENT item EMPTY>¦' +
    '<!ATTLIST a k CDATA "d" id ID #IMPLIED>¦<!ATTLIST item k (x|y) #FIXED " x ">¦' +
    '<!ATTLIST a name NMTOKENS #IMPLIED p:k NMTOKENS " é  e " xml:lang CDATA "">¦' +
    '<!ATTLIST b xmlns CDATA "urn:d" n NOTATION (n) #REQUIRED>¦<!NOTATION n PUBLIC "n">¦' +
    '<!ENTITY u SYSTEM "u.bin" NDATA n>¦<!ENTITY % p "<!ENTITY g \'g\'>">%p;¦<!-- ]> -->¦<?p ]>?>¦\n',
);
const EXTERNAL_DECLARATIONS = words(
  '<!ENTITY % t "CDATA"><!ATTLIST name k %t; "v"><!ENTITY h "%t;">¦<![IGNORE[ <![ x ]]> ]]>¦' +
    '<!ENTITY % on "INCLUDE"><![%on;[<!ELEMENT name ANY>]]>¦<!ENTITY % o SYSTEM "o.ent">%o;',
);

/** What mutations put into a document. */
export const XML_WORDS: readonly string[] = words(
  '<¦>¦/¦/>¦</¦&¦;¦"¦\'¦=¦ ¦\r¦\n¦:¦]¦]]>¦--¦<!--¦-->¦<![CDATA[¦<?¦?>¦<!¦\0¦\x0b¦\uffff¦\ufeff¦é¦' +
    '<a>¦</a>¦<item>¦</item>¦</r>¦<r>¦ id="1"¦ xmlns="u"¦ xmlns:p=""¦&#0;¦&#xD83D;¦&#xDE00;¦&#¦' +
    '&e;¦&m;¦&u;¦&nbsp;¦<?xml version="1.0"?>¦<!DOCTYPE r>',
);

export const DTD_WORDS: readonly string[] = words(
  '<!ENTITY ¦<!ATTLIST ¦<!ELEMENT ¦%¦%p;¦%t;¦%o;¦&#37;p;¦&e;¦&f;¦&m;¦&#60;¦(¦)¦|¦,¦*¦"¦\'¦>¦[¦]¦' +
    '<![INCLUDE[¦<![IGNORE[¦]]>¦<!--¦<?¦ SYSTEM "s"¦#PCDATA¦#FIXED¦ ',
);

export function subset(random: Random, external = false): string {
  const choices = external ? [...DECLARATIONS, ...EXTERNAL_DECLARATIONS] : DECLARATIONS;
  return ENTITIES + random.some(6, () => random.pick(choices));
}

/** A root element. With `entities`, it refers to those that `subset` declares. */
export function root(random: Random, entities: boolean): string {
  const values = entities ? [...VALUES, '&e;', '&f;'] : VALUES;
  const markup = entities ? [...SECTIONS, '&m;'] : SECTIONS;
  const text = (): string => random.some(3, () => random.pick(values));
  const blank = (): string => (random.oneIn(6) ? random.pick(BLANKS) : '');

  function attribute(name: string): string {
    const quote = random.pick(['"', '"', "'"]);
    return `${random.pick(BLANKS)}${name}${blank()}=${blank()}${quote}${text()}${quote}`;
  }

  function element(depth: number): string {
    const name = random.pick(NAMES);
    const attributes = ATTRIBUTES.filter(() => random.oneIn(6)).map(attribute);
    if (random.oneIn(8)) {
      const place = random.oneIn(2) ? 0 : attributes.length;
      attributes.splice(place, 0, random.pick(NAMESPACES));
    }
    const start = `<${name}${attributes.join('')}${blank()}`;
    return random.oneIn(5) ? `${start}/>` : `${start}>${content(depth + 1)}</${name}${blank()}>`;
  }

  function content(depth: number): string {
    return random.some(depth === 0 ? 9 : 3, () => {
      if (random.oneIn(8)) return random.pick(markup);
      return random.below(4) >= depth ? blank() + element(depth) : text();
    });
  }

  // The kernel reads only start tags that it has met before.
  const body = random.oneIn(2) ? content(0) : content(1).repeat(3 + random.below(4));
  return `<r xmlns:p="urn:p" xmlns:q="urn:q">${body}</r>`;
}

/** A well-formed document that uses every kind of token. */
export function document(random: Random): string {
  const declaration = random.pick(['', '\ufeff', '<?xml version="1.0" encoding="UTF-8"?>\r\n']);
  const around = (): string => random.some(2, () => random.pick(['\n', '<!-- c -->', '<?p d?>']));
  const doctype = random.oneIn(4) ? `<!DOCTYPE r [${subset(random)}]>` : '';
  return declaration + around() + doctype + around() + root(random, doctype !== '') + around();
}
