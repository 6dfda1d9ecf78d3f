import { EventReader, type EventOptions } from '@xmltab/core/xml';
import { describe, expect, it } from 'vitest';

function listen(options: EventOptions = {}) {
  const events: string[] = [];
  const reader = new EventReader(
    {
      open({ uri, local, depth }, attributes) {
        const fields = attributes.map(({ name, value }) => ` ${name}=${value}`);
        events.push(`open ${depth} {${uri}}${local}${fields.join('')}`);
        if (local === 'stop') reader.stop();
      },
      close: ({ name }) => events.push(`close ${name}`),
      text: (text) => events.push(`text ${text}`),
      cdata: (text) => events.push(`cdata ${text}`),
      comment: (text) => events.push(`comment ${text}`),
      instruction: (target, data) => events.push(`instruction ${target}|${data}`),
    },
    options,
  );
  return { reader, events };
}

describe('EventReader', () => {
  const xml = '<p:r xmlns:p="u" a="1">x&amp;<![CDATA[y]]><!--c--><?t d e?><b/></p:r>';

  it('joins text across chunks and markup', () => {
    const { reader, events } = listen();
    for (const character of xml) reader.write(character);
    reader.end();
    expect(events).toEqual(['open 1 {u}r a=1', 'text x&y', 'open 2 {}b', 'close b', 'close p:r']);
  });

  it('reports markup on request', () => {
    const { reader, events } = listen({ keepMarkup: true });
    reader.write(xml);
    expect(events.slice(1, 5)).toEqual(['text x&', 'cdata y', 'comment c', 'instruction t|d e']);
  });

  it('delivers what comes before a fault', () => {
    const { reader, events } = listen();
    expect(() => reader.write('<r><a/></b>')).toThrow('does not match');
    expect(events).toHaveLength(3);
  });

  it('ignores everything after stop', () => {
    const { reader, events } = listen();
    reader.write('<r><stop/></b>');
    reader.end();
    expect(events).toEqual(['open 1 {}r', 'open 2 {}stop']);
  });
});
