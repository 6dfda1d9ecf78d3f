import { describe, expect, it } from 'vitest';
import * as x from '../src/index.js';

const { library, librarySchema } = x.examples;
const linesOf = ({ faults }: x.Validation) => faults.map(({ location }) => location.line);
const DTD = '<!ELEMENT a (b*)><!ELEMENT b (#PCDATA)><!ATTLIST b k CDATA #REQUIRED><!ENTITY e "1">';

describe('against a schema', () => {
  it('lists every fault with its line and path', async () => {
    const xsd = await x.readSchema(librarySchema);
    expect(await x.validateXml(library, { xsd })).toEqual({
      valid: true,
      checked: ['xsd'],
      faults: [],
      notices: [],
    });
    const result = await x.validateXml(library.replace('1851', 'old').replace('>8<', '>free<'), {
      xsd,
    });
    expect(linesOf(result)).toEqual([2, 8]);
    expect(result.faults[1]).toMatchObject({
      path: '/library/book[2]/price',
      message: expect.stringContaining("'free'"),
    });
  });

  it('counts lines past 65,535, in any encoding', async () => {
    const text = `<?xml version="1.0" encoding="koi8-r"?>${'\n'.repeat(70_000)}${library.replace('>8<', '>\xf6<')}`;
    const result = await x.validateXml(Buffer.from(text, 'latin1'), { xsd: librarySchema });
    expect([linesOf(result), result.faults[0]!.message]).toEqual([
      [70_008],
      expect.stringContaining('Ж'),
    ]);
  });

  it('refuses a schema that is none', async () => {
    for (const bad of ['<a/>', '<a', librarySchema.replace('xs:gYear', 'xs:none')]) {
      await expect(x.readSchema(bad)).rejects.toMatchObject({ code: 'INVALID_SCHEMA' });
    }
  });

  it('reads imports only through a resolver', async () => {
    const outer =
      '<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="b.xsd"/></schema>';
    await expect(x.readSchema(outer)).rejects.toMatchObject({ code: 'EXTERNAL_RESOURCE' });
    const xsd = await x.readSchema(outer, {
      url: 's/a.xsd',
      resolve: (url) => (url === 's/b.xsd' ? librarySchema : undefined),
    });
    expect((await x.validateXml(library, { xsd })).valid).toBe(true);
  });
});

describe('against a DTD', () => {
  const body = '<a>\n<b k="1">&e;</b>\n<b/>\n<b/></a>';

  it.each([
    ['its own', `<!DOCTYPE a [${DTD}]>\n${body}`, undefined],
    ['one given for no DOCTYPE', `<?xml version="1.0"?><!-- <!DOCTYPE z> -->\n${body}`, DTD],
    ['one given in place of another', `<!DOCTYPE a PUBLIC "p"\n"http://h.test/a.dtd">${body}`, DTD],
  ])('%s', async (_, text, dtd) => {
    const result = await x.validateXml(text, { dtd });
    expect([result.checked, linesOf(result)]).toEqual([['dtd'], [4, 5]]);
  });

  it('says when the DTD was not read', async () => {
    const result = await x.validateXml('<!DOCTYPE a SYSTEM "a.dtd"><a/>');
    expect(result).toMatchObject({ valid: true, checked: [], notices: [{ code: 'DTD_NOT_READ' }] });
  });

  it('does not take a list of entities for a grammar', async () => {
    expect((await x.validateXml('<!DOCTYPE a [<!ENTITY e "1">]><a>&e;</a>')).valid).toBe(true);
  });
});

it('lists faults of form, without what recovery would do about them', async () => {
  const result = await x.validateXml('<a>\nR&D\n<b>&#1;</b>\n</a>\n<c/>');
  expect(linesOf(result)).toEqual([2, 3, 5]);
  expect(result.faults.map(({ message }) => message).join()).not.toMatch(/It was/);
  expect((await x.validateXml(' <?xml version="1.0"?><a/>')).valid).toBe(false);
});
