// The grammar of the declarations that need nothing but a cursor. Each starts after its keyword.
import { Fault } from '../syntax/fault.js';
import { nameAt, nameTokenAt } from '../syntax/grammar.js';
import { checkNesting } from './budget.js';
import type { DtdCursor } from './cursor.js';
import type { AttributeDeclaration, AttributeType, ExternalId } from './doctype.js';

const PUBLIC_ID = /^[ \r\n\w'()+,./:=?;!*#@$%-]*$/;
const OCCURRENCE = /[?*+]/y;
const TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?|NOTATION/y;

/** `SYSTEM "…"` or `PUBLIC "…" "…"`. A notation may have a public identifier alone. */
export function externalId(cursor: DtdCursor, publicSuffices = false): ExternalId {
  if (cursor.take('SYSTEM')) {
    cursor.requireSpace();
    return { publicId: undefined, systemId: cursor.literal() };
  }
  if (!cursor.take('PUBLIC')) throw cursor.expected('a value in quotes, SYSTEM or PUBLIC');
  cursor.requireSpace();
  const publicId = cursor.literal();
  if (!PUBLIC_ID.test(publicId)) {
    throw new Fault('A public identifier holds only ASCII letters, digits and plain punctuation.');
  }
  const spaced = cursor.space();
  if (publicSuffices && !cursor.seesQuote) return { publicId, systemId: undefined };
  if (!spaced) throw cursor.expected('a space and a system identifier');
  return { publicId, systemId: cursor.literal() };
}

/** What an element may hold, without blank space. */
export function contentSpec(cursor: DtdCursor): string {
  const keyword = cursor.match(/EMPTY|ANY/y);
  if (keyword) return keyword;
  if (!cursor.take('(')) throw cursor.expected('EMPTY, ANY or "("');
  cursor.space();
  if (!cursor.take('#PCDATA')) return group(cursor, 0);
  const names = ['#PCDATA', ...furtherChoices(cursor, nameAt)];
  if (names.length > 1) cursor.expect('*');
  return `(${names.join('|')})${names.length > 1 || cursor.take('*') ? '*' : ''}`;
}

/** A choice or a sequence, after its opening bracket. */
function group(cursor: DtdCursor, depth: number): string {
  checkNesting(depth, 'The brackets of a content model');
  const particles: string[] = [];
  let separator = '';
  for (;;) {
    cursor.space();
    particles.push(
      cursor.take('(') ? group(cursor, depth + 1) : cursor.name() + cursor.match(OCCURRENCE),
    );
    cursor.space();
    if (cursor.take(')')) return `(${particles.join(separator)})${cursor.match(OCCURRENCE)}`;
    separator ||= cursor.sees('|') ? '|' : ',';
    if (!cursor.take(separator)) throw cursor.expected(`"${separator}" or ")"`);
  }
}

/** The rest of `(a | b | c)` after its first name. */
function furtherChoices(cursor: DtdCursor, read: typeof nameAt): string[] {
  const names: string[] = [];
  for (cursor.space(); cursor.take('|'); cursor.space()) {
    cursor.space();
    names.push(cursor.name(read));
  }
  cursor.expect(')');
  return names;
}

export function attributeType(cursor: DtdCursor): Pick<AttributeDeclaration, 'type' | 'values'> {
  const type = (cursor.match(TYPE) || 'ENUMERATION') as AttributeType;
  if (type === 'NOTATION') cursor.requireSpace();
  else if (type !== 'ENUMERATION') return { type, values: [] };
  if (!cursor.take('(')) throw cursor.expected('the type of an attribute');
  const read = type === 'NOTATION' ? nameAt : nameTokenAt;
  cursor.space();
  return { type, values: [cursor.name(read), ...furtherChoices(cursor, read)] };
}

export function presenceOf(cursor: DtdCursor): AttributeDeclaration['presence'] {
  if (cursor.take('#REQUIRED')) return 'required';
  if (cursor.take('#IMPLIED')) return 'implied';
  if (!cursor.take('#FIXED')) return 'default';
  cursor.requireSpace();
  return 'fixed';
}

/** Skips the content of an IGNORE section and its end. */
export function skipIgnored(cursor: DtdCursor): void {
  for (let open = 1; open > 0;) {
    open += cursor.until(']]>').split('<![').length - 2;
  }
}
