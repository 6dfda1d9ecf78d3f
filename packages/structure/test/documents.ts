export const LIBRARY = `<library town="Tromsø">
  <shelf name="A">
    <book id="1"><title>Tides</title><year>1998</year><tag>sea</tag><tag>moon</tag></book>
    <book id="2"><title>東京</title><year/><lent/></book>
  </shelf>
  <shelf name="B">
    <book id="3"><title>On <i>Ice</i></title><year>2004</year></book>
  </shelf>
</library>`;

/** A stream of small chunks that all share one buffer, as a file reader's may. */
export async function* trickle(xml: string, size = 7) {
  const bytes = new TextEncoder().encode(xml);
  const buffer = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const part = bytes.subarray(at, at + size);
    buffer.set(part);
    yield await Promise.resolve(buffer.subarray(0, part.length));
  }
}

export const named = (name: string, xml: string) => ({ name, open: () => [xml] });
