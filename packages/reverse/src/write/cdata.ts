/** Text as a CDATA section, which has to be left for its own end mark and for a carriage return. */
export function cdataOf(text: string): string {
  const inner = text.replaceAll(']]>', ']]]]><![CDATA[>').replaceAll('\r', ']]>&#13;<![CDATA[');
  return `<![CDATA[${inner}]]>`;
}
