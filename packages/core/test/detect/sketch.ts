/*
 * Draws a document from a one-line sketch, so that a test can show a format's shape at a glance.
 *
 *   shop(order*20(@id=id who=text note?=text line*1-4(sku=code qty=int)))
 *
 * `*20` and `*1-4` repeat, `?` is there half the time, and `a|b` picks a tag for each occurrence.
 * After `=` comes a kind of value from `VALUES`, `'literal'`, `'one,for,each,position'`,
 * or `#tag` for the number of children with that tag.
 */
interface Part {
  names: string[];
  least: number;
  most: number;
  value?: string;
  parts: Part[];
}

type Random = (below: number) => number;

const WORDS = 'oak elm fern moss reed sage lark wren pike carp hare vole'.split(' ');
const words = (random: Random, count: number) =>
  Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(' ');

const VALUES: Record<string, (random: Random, position: number, serial: number) => string> = {
  id: (_, __, serial) => String(1000 + serial),
  code: (random) => `C${random(1e6)}`,
  int: (random) => String(random(10)),
  number: (random) => (random(1e6) / 100).toFixed(2),
  date: (random) => new Date(1e12 + random(7000) * 864e5).toISOString().slice(0, 10),
  flag: (random) => String(random(2) === 0),
  word: (random) => WORDS[random(4)]!,
  text: (random) => words(random, 4),
  essay: (random) => words(random, 60),
  position: (_, position) => String(position + 1),
  key: (_, position) => `key${position}`,
  mixed: (random, position) => (position % 2 ? String(random(1e4)) : words(random, 3)),
};

export function documentFrom(sketch: string, seed = 1): string {
  const random: Random = (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
  let serial = 0;
  const valueOf = ({ value }: Part, position: number, content = ''): string => {
    if (value === undefined) return '';
    if (value[0] === '#') return String(content.split(`</${value.slice(1)}>`).length - 1);
    if (value[0] !== "'") return VALUES[value]!(random, position, serial++);
    const choices = value.slice(1, -1).split(',');
    return choices[position % choices.length]!;
  };
  const times = ({ least, most }: Part) => least + random(most - least + 1);
  const draw = (part: Part, outer: number): string =>
    Array.from({ length: times(part) }, (_, index) => {
      const position = part.most > 1 ? index : outer;
      const name = part.names[random(part.names.length)]!;
      const children = part.parts.filter(({ names }) => names[0]![0] !== '@');
      const content = children.map((child) => draw(child, position)).join('');
      const attributes = part.parts
        .filter((field) => !children.includes(field) && times(field) > 0)
        .map((field) => ` ${field.names[0]!.slice(1)}="${valueOf(field, position, content)}"`);
      return `<${name}${attributes.join('')}>${valueOf(part, position)}${content}</${name}>`;
    }).join('');
  return partsFrom(sketch)
    .map((part) => draw(part, 0))
    .join('');
}

function partsFrom(sketch: string): Part[] {
  const open: Part[][] = [[]];
  const syntax = /([@\w:.|-]+)(\?|\*(\d+)(?:-(\d+))?)?(?:=('[^']*'|#?\w+))?(\()?|\)/g;
  for (const [, names, times, least = '1', most = least, value, opens] of sketch.matchAll(syntax)) {
    if (!names) {
      open.pop();
      continue;
    }
    const parts: Part[] = [];
    const range = { least: times === '?' ? 0 : Number(least), most: Number(most) };
    open.at(-1)!.push({ names: names.split('|'), ...range, value, parts });
    if (opens) open.push(parts);
  }
  if (open.length !== 1) throw new Error(`Unbalanced sketch: ${sketch}`);
  return open[0]!;
}
