import { XmlDocument, XsdValidator } from 'libxml2-wasm';
import { allocCStringArray, free } from 'libxml2-wasm/lib/libxml2.mjs';
import { describe, expect, it } from 'vitest';
import * as x from '../src/index.js';

const { library, librarySchema } = x.examples;
const linesOf = ({ faults }: x.Validation) => faults.map(({ location }) => location.line);
const DTD = '<!ELEMENT a (b*)><!ELEMENT b (#PCDATA)><!ATTLIST b k CDATA #REQUIRED><!ENTITY e "1">';

/** `<r>` holds any elements, of which `<i>` is empty but for a whole number in `k`. */
const LIST_SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="r"><complexType mixed="true"><sequence>
    <any processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
  </sequence></complexType></element>
  <element name="i"><complexType><attribute name="k" type="int"/></complexType></element>
</schema>`;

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

  it('gives an empty element past line 65,535 its own line', async () => {
    const prolog = `<!DOCTYPE r [<!-- <a> ' --><!ENTITY e "<i k='1'/>">]>`;
    const others = '<!-- <i/>\n --><![CDATA[<i/>]]><?p <i/> ?>&e;<j a="]>"/>';
    const text = `${prolog}<r>${'<i/>\n'.repeat(65_533)}${'<i k="x"/>\n'.repeat(3)}${others}
      <i k="x"/><i\nk="x"/>\n\n\n</r>`;
    const result = await x.validateXml(text, { xsd: LIST_SCHEMA });
    expect(linesOf(result)).toEqual([65_534, 65_535, 65_536, 65_539, 65_540]);
  });

  it('gives the paths that libxml2 gives', async () => {
    const bad = '<i xmlns="" k="x"/>';
    const text = `<r xmlns:p="u"><a>${bad}</a><p:a/>text<p:a>${bad}<i>t</i></p:a><a xmlns="u">${bad}</a>${bad}</r>`;
    const validator = XsdValidator.fromDoc(XmlDocument.fromString(LIST_SCHEMA));
    const error = await Promise.resolve()
      .then(() => validator.validate(XmlDocument.fromString(text)))
      .catch((thrown) => thrown);
    const { faults } = await x.validateXml(text, { xsd: LIST_SCHEMA });
    expect(faults).toHaveLength(5);
    expect(faults.map(({ path }) => path)).toEqual(error.details.map(({ xpath }) => xpath));
  });

  it('lists the faults of very many siblings', async () => {
    const text = `<r>${'<i k="x"/>\n'.repeat(200_000)}</r>`;
    const { faults } = await x.validateXml(text, { xsd: LIST_SCHEMA });
    expect(faults).toHaveLength(200_000);
    expect(faults.at(-1)).toMatchObject({ path: '/r/i[200000]', location: { line: 200_000 } });
  });

  it('does not take a lack of memory for a fault, and works on afterwards', async () => {
    // Room for this many pointers takes all but 100 MB of libxml2's memory, without touching it.
    const ballast = allocCStringArray({ length: 510e6, map: () => [], forEach() {} } as never);
    const text = `<r>${'<i/> '.repeat(1e6)}</r>`;
    await expect(x.validateXml(text, { xsd: LIST_SCHEMA })).rejects.toMatchObject({
      code: 'LIMIT_EXCEEDED',
    });
    free(ballast);
    expect((await x.validateXml(text, { xsd: LIST_SCHEMA })).valid).toBe(true);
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

  it.each([
    [99, 99, []],
    [500, 100, ['FAULTS_CUT_SHORT']],
  ])('lists %i faults as %i, with the notices %j', async (count, listed, codes) => {
    const { faults, notices } = await x.validateXml(`<a>${'<b/>'.repeat(count)}</a>`, { dtd: DTD });
    expect([faults.length, notices.map(({ code }) => code)]).toEqual([listed, codes]);
  });

  it('counts lines past 65,535', async () => {
    const text = `<a>${'\n'.repeat(70_000)}<b/>\n\n<b k="1"/></a>`;
    expect(linesOf(await x.validateXml(text, { dtd: DTD }))).toEqual([70_001]);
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
