/** Whatever comes before the `>` of a tag or declaration, or the `[` of a DOCTYPE. */
const INSIDE = `[^"'>[]*(?:(?:"[^"]*"|'[^']*')[^"'>[]*)*`;

/** A start tag, or a comment, CDATA section, instruction or declaration, which may hold a `<`. */
const MARKUP = `<!--[^]*?-->|<!\\[CDATA\\[[^]*?]]>|<\\?[^]*?\\?>|<[^/]${INSIDE}`;

/** The line on which each start tag of a well-formed document ends, as libxml2 counts lines. */
export function startTagLines(text: string): number[] {
  const lines: number[] = [];
  let line = 1;
  let lineEnd = text.indexOf('\n');
  for (const { 0: markup, index } of text.matchAll(new RegExp(MARKUP, 'g'))) {
    if (markup[1] === '!' || markup[1] === '?') continue;
    while (lineEnd >= 0 && lineEnd < index + markup.length) {
      line++;
      lineEnd = text.indexOf('\n', lineEnd + 1);
    }
    lines.push(line);
  }
  return lines;
}
