import { decodeText, encodingFromLabel, StrictDecoder } from '@xmltab/core/xml';
import { describe, expect, it } from 'vitest';
import { bytesOf, latin1, parse, read } from './parse.js';

const declared = (label: string, body: string) =>
  `<?xml version="1.0" encoding="${label}"?>\n<a>${body}</a>`;

function wide(text: string, width: 2 | 4, littleEndian: boolean) {
  const units = width === 2 ? text.split('') : [...text];
  const view = new DataView(new ArrayBuffer(units.length * width));
  units.forEach((unit, index) => {
    view[width === 2 ? 'setUint16' : 'setUint32'](
      index * width,
      unit.codePointAt(0)!,
      littleEndian,
    );
  });
  return new Uint8Array(view.buffer);
}

describe('declared encodings', () => {
  it.each([
    ['ISO-8859-1', 'Zo\xeb \x80\x93', 'Zoë €“'],
    ['ISO8859-1', '\xe9', 'é'],
    ['latin1', '\xe9', 'é'],
    ['Cp1252', '\x80', '€'],
    ['utf8', '\xc3\xa9', 'é'],
    ['UTF-16', '\xc3\xa9', 'é'],
    ['windows-1251', '\xc4\xe0', 'Да'],
    ['KOI8-R', '\xe4\xc1', 'Да'],
    ['ISO-8859-15', '\xa4', '€'],
    ['ISO-8859-16', '\xaa\xfe', 'Șț'],
    ['Shift_JIS', '\x93\xfa\x96\x7b\x7f', '日本\x7f'],
    ['EUC-JP', '\xc6\xfc', '日'],
    ['ISO-2022-JP', '\x1b$BF|\x1b(B', '日'],
    ['GB2312', '\xd6\xd0\x81\x30\x81\x30', '中\x80'],
    ['GB18030', '\x84\x31\xa4\x37', '\ufffd'],
    ['Big5', '\xa4\xa4\x9d\xef\x88\x62', '中嘅Ê̄'],
    ['EUC-KR', '\xc7\xd1\x8c\x63\x81\x41', '한똠갂'],
  ])('reads %s', (label, bytes, text) => {
    expect(read(latin1(declared(label, bytes)))).toMatchObject({
      xml: `<a>${text}</a>`,
      notices: [],
    });
  });

  it('finds the declaration after blank space', () => {
    expect(read(latin1(`\r\n ${declared('latin1', '\xe9')}`)).xml).toBe('<a>é</a>');
  });

  it('refuses an unknown one unless the option overrides it', () => {
    const bytes = latin1(declared('klingon', '\xe9'));
    expect(read(bytes, { recover: true }).error).toMatchObject({
      code: 'BAD_ENCODING',
      remedies: expect.arrayContaining([expect.objectContaining({ option: 'encoding' })]),
    });
    expect(read(bytes, { encoding: 'latin1' }).xml).toBe('<a>é</a>');
  });

  it('doubts a code page whose bytes are all UTF-8', () => {
    expect(read(bytesOf(declared('ISO-8859-1', 'é日'))).notices).toMatchObject([
      {
        code: 'ENCODING_DOUBTFUL',
        remedies: expect.arrayContaining([{ set: { encoding: 'utf-8' } }]),
      },
    ]);
  });

  it('refuses a later document that would be misread', () => {
    const bytes = latin1(declared('latin1', '\xe9') + declared('UTF-8', '\xc3\xa9'));
    expect(read(bytes).error).toMatchObject({ code: 'BAD_ENCODING', line: 2 });
  });
});

describe('marks and byte patterns', () => {
  it.each([
    [2, true, 'utf-16le'],
    [2, false, 'utf-16be'],
    [4, true, 'utf-32le'],
    [4, false, 'utf-32be'],
  ] as const)('reads %i-byte units, little-endian %s', (width, littleEndian, encoding) => {
    for (const mark of ['', '\ufeff']) {
      const bytes = wide(mark + declared('UTF-8', 'é😀\ufffd'), width, littleEndian);
      expect(read(bytes).xml).toBe('<a>é😀\ufffd</a>');
      expect(read(bytes, { encoding: `utf-${width * 8}` }).xml).toBe('<a>é😀\ufffd</a>');
      expect(parse(bytes).parser).toMatchObject({ encoding, plainUtf8: false });
    }
  });

  it('puts the mark before the declaration, and the option before both', () => {
    const bytes = bytesOf(`\ufeff${declared('latin1', 'é')}`);
    expect(read(bytes).xml).toBe('<a>é</a>');
    expect(read(bytes, { encoding: 'latin1' }).xml).toBe('<a>Ã©</a>');
  });
});

describe('undecodable input', () => {
  it.each([
    ['a code page read as UTF-8', latin1('<a>\nZo\xeb</a>')],
    ['the same in an attribute', latin1('<a b="\nZo\xeb"/>')],
    ['an overlong sequence', latin1('<a>\nZo\xc0\xaf</a>')],
    ['an encoded surrogate', latin1('<a>\nZo\xed\xa0\x80</a>')],
    ['a lone surrogate in UTF-16', wide('<a>\nZo\ud800</a>', 2, true)],
    ['a gap in a code page', latin1(declared('ISO-8859-8', '\xff').replace('\n<a>', '<a>\nZo'))],
    ['a bad Shift_JIS pair', latin1(declared('sjis', '\x81 ').replace('\n<a>', '<a>\nZo'))],
    ['a bad EUC-KR pair', latin1(declared('euc-kr', '\x81<').replace('\n<a>', '<a>\nZo'))],
  ])('locates %s', (_, bytes) => {
    expect(read(bytes).error).toMatchObject({
      code: 'BAD_ENCODING',
      line: 2,
      column: 3,
      remedies: expect.arrayContaining([expect.objectContaining({ option: 'encoding' })]),
    });
  });

  it('refuses an unknown option', () => {
    expect(read('<a/>', { encoding: 'nope' }).error).toMatchObject({ code: 'INVALID_OPTION' });
    expect(encodingFromLabel('ISO-2022-KR')).toBeUndefined();
  });
});

describe('strings', () => {
  it('ignores the declared encoding, and joins a split pair', () => {
    expect(read(declared('klingon', 'é😀')).xml).toBe('<a>é😀</a>');
  });

  it.each(['<a>\ud83d</a>', '<a>\ude00</a>', '<a/>\ud83d'])('refuses a lone surrogate', (xml) => {
    expect(read(xml).error).toMatchObject({ code: 'BAD_ENCODING' });
  });
});

describe('plain text', () => {
  it('drops the mark and holds back a split character', () => {
    const decoder = new StrictDecoder('utf-8');
    const parts = [...bytesOf('\ufeffé\ufeff')].map((byte) => decoder.write(Uint8Array.of(byte)));
    expect(parts.join('') + decoder.end()).toBe('é\ufeff');
  });

  it('names the line that it cannot decode', () => {
    expect(() => decodeText(latin1('a\n\xe9'), 'utf-8', 'in.csv')).toThrow('in.csv:2: ');
  });
});
