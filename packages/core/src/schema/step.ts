/*
 * The paths in a mapping are a small part of XPath, in which every name is exact:
 *
 *   /shop/order    .    self::book    @id    address/p:city    ancestor::shop[1]/@name
 *   field[@name='Year']    tags/tag[k='a']/@v    *[preceding-sibling::key[1]='Year']    *[3]
 *   Row[grid()='Stock']/Cell[column()='Year']
 */
import { XmltabError } from '../error.js';
import type { Mapping } from '../mapping.js';
import { quoted } from '../wording.js';
import { XML_NAMESPACE } from '../xml/namespaces.js';
import { ANY_CHILD, type Name, type Step } from '../xml/tape/step.js';
import { isLocalName } from '../xml/tree/characters.js';

/** What gives the names in a path their meaning. */
export type Namespaces = Pick<Mapping, 'namespaces' | 'unprefixed'>;

const NAME = String.raw`[^\s/@[\]=]+`;
const LITERAL = `'[^']*'|"[^"]*"`;
const BEFORE = 'preceding-sibling::';
const STEP = String.raw`(@|self::|ancestor::)?(${NAME})(?:\[(?:(\d+)|(@|${BEFORE})?(${NAME})(?:\[1\])?=(${LITERAL}|concat\((?:${LITERAL}|,)+\)))\])?(?:/(?!$)|$)`;

/** The steps of a path, relative or absolute. `.` has none. */
export function stepsFromPath(path: string, names: Namespaces): Step[] {
  if (path === '.') return [];
  const steps: Step[] = [];
  const pattern = new RegExp(STEP, 'y');
  pattern.lastIndex = path.startsWith('/') ? 1 : 0;
  do {
    const match = pattern.exec(path);
    if (!match) throw badPath(path, 'is not a path');
    const [, mark, name, nth, keyMark, keyName, literal] = match;
    const axis = axisOf(mark);
    const isMisplaced =
      steps.at(-1)?.axis === 'attribute' ||
      ((axis === 'self' || axis === 'ancestor') && match.index > 0) ||
      (nth !== undefined &&
        axis !== 'ancestor' &&
        (axis !== 'child' || match.index > 0 || Number(nth) < 1)) ||
      (name === '*' && axis !== 'child') ||
      (keyName !== undefined && axis !== 'child');
    if (isMisplaced) throw badPath(path, `cannot have ${quoted(match[0])} where it does`);
    const key = keyName && {
      step: /^(grid|column)\(\)$/.test(keyName)
        ? selfStep(keyName.slice(0, -2))
        : namedStep(keyMark === '@' ? 'attribute' : 'child', keyName, path, names),
      value: textFromLiteral(literal!),
      ...(keyMark === BEFORE && { isBefore: true }),
    };
    steps.push({
      ...(name === '*' ? ANY_CHILD : namedStep(axis, name!, path, names)),
      ...((axis === 'ancestor' || nth !== undefined) && { nth: Number(nth ?? 1) }),
      ...(key && { key }),
    });
  } while (pattern.lastIndex < path.length);
  return steps;
}

/** The steps of each absolute path in a table's `path`. */
export function stepsFromTablePath(path: string, names: Namespaces): Step[][] {
  const parts = path.match(new RegExp(`(?:${LITERAL}|[^|])+`, 'g')) ?? [];
  return parts.map((part) => stepsFromPath(part.trim(), names));
}

/** Steps as a relative path, with each name as `nameOf` spells it: by default, with its prefix. */
export function pathText(
  steps: readonly Step[],
  nameOf: (step: Step) => string = qualifiedName,
): string {
  const texts = steps.map((step) => {
    const { axis, nth, key } = step;
    const name = step.local === '*' ? '*' : nameOf(step);
    if (axis === 'attribute') return `@${name}`;
    if (axis === 'self') return `self::${name}`;
    if (axis === 'ancestor') return `ancestor::${name}[${nth ?? 1}]`;
    if (!key) return nth ? `${name}[${nth}]` : name;
    const member = key.step.axis === 'self' ? `${key.step.local}()` : pathText([key.step], nameOf);
    return `${name}[${key.isBefore ? `${BEFORE}${member}[1]` : member}=${xpathLiteral(key.value)}]`;
  });
  return texts.join('/') || '.';
}

export function selfStep(local: string): Step {
  return { axis: 'self', uri: '', local, prefix: '' };
}

export function qualifiedName({ prefix, local }: Name): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** `@x:name` as `name`. */
export function localOf(name: string): string {
  return name.replace(/^@?(.*:)?/, '');
}

function xpathLiteral(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  return text.includes('"') ? `concat('${text.replaceAll("'", `',"'",'`)}')` : `"${text}"`;
}

/** The namespace of the elements with no prefix in a cell of `element`'s inner XML. */
export function innerNamespace(element: Name, { namespaces }: Namespaces): string {
  return element.prefix === '' ? element.uri : (namespaces[''] ?? '');
}

function axisOf(mark: string | undefined): Step['axis'] {
  if (!mark) return 'child';
  return mark === '@' ? 'attribute' : (mark.slice(0, -2) as Step['axis']);
}

function namedStep(axis: Step['axis'], name: string, path: string, names: Namespaces): Step {
  const colon = name.indexOf(':');
  const prefix = name.slice(0, Math.max(0, colon));
  const local = name.slice(colon + 1);
  if (colon === 0 || !isLocalName(local)) throw badPath(path, `has ${quoted(name)} for a name`);
  const { namespaces, unprefixed } = names;
  if (prefix === '') {
    return { axis, local, prefix, uri: axis === 'attribute' ? '' : (namespaces[''] ?? '') };
  }
  if (prefix === 'xml') return { axis, local, prefix, uri: XML_NAMESPACE };
  if (!Object.hasOwn(namespaces, prefix)) {
    throw badPath(path, `has the prefix ${quoted(prefix)}, which "namespaces" lacks`);
  }
  const isBare = axis !== 'attribute' && unprefixed?.includes(prefix);
  return { axis, local, prefix: isBare ? '' : prefix, uri: namespaces[prefix]! };
}

function textFromLiteral(literal: string): string {
  return [...literal.matchAll(new RegExp(LITERAL, 'g'))]
    .map(([part]) => part.slice(1, -1))
    .join('');
}

function badPath(path: string, fault: string): XmltabError {
  return new XmltabError('INVALID_MAPPING', `${quoted(path, 200)} ${fault}.`);
}
