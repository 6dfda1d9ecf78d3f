import { describe, expect, it } from 'vitest';
import * as x from '../src/index.js';

describe('XML', () => {
  it('indents markup and leaves text alone', () => {
    const text =
      '<a><!--c--><p>x <b><i/></b></p><p><b>1</b> <b>2</b></p><s xml:space="preserve"><t/></s><e> </e><n><m/></n></a>';
    expect(x.readXml(text).root().toXml({ indent: '\t' }).split('\n')).toEqual([
      '<a>',
      '\t<!--c-->',
      '\t<p>x <b><i/></b></p>',
      '\t<p><b>1</b> <b>2</b></p>',
      '\t<s xml:space="preserve"><t/></s>',
      '\t<e> </e>',
      '\t<n>',
      '\t\t<m/>',
      '\t</n>',
      '</a>',
    ]);
  });

  it('keeps the prolog', () => {
    const text = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<?s t?>\n<!DOCTYPE a SYSTEM 'q"' [<!ENTITY e "1">]>\n<a/>\n<!--z-->\n`;
    expect(x.readXml(text).toXml()).toBe(text);
  });

  it('writes references for what an encoding lacks, and refuses where it cannot', () => {
    const document = x.readXml('<a k="€">日本😀<![CDATA[€]]></a>');
    const bytes = document.root().toBytes({ outEncoding: 'shift_jis' });
    expect(new TextDecoder('shift_jis').decode(bytes)).toBe(
      '<a k="&#8364;">日本&#128512;<![CDATA[]]>&#8364;<![CDATA[]]></a>',
    );
    expect(document.toBytes({ outEncoding: 'windows-1252' })).toContain(0x80);
    expect(() => x.readXml('<é/>').toXml({ outEncoding: 'ascii' })).toThrow(/US-ASCII has no "é"/);
    expect(() => document.toXml({ outEncoding: 'klingon' })).toThrow(/`outEncoding`/);
    expect(() => document.toXml({ indent: 'x' })).toThrow(/`indent`/);
  });
});

describe('HTML', () => {
  const PAGE =
    '<!DOCTYPE html><html xmlns="http://www.w3.org/1999/xhtml"><head><meta charset="utf-8"><script>a<b&&c</script></head>' +
    '<body><!--a--b--><p @click="x" :click="&quot;">1&nbsp;<br><o:p>2</o:p></p><pre>\n\nx</pre>' +
    '<template><i>t</i></template><svg><style>a&gt;b</style><use xlink:href="#u"></use></svg></body></html>';

  it('is written back as it was read', () => {
    expect(x.readHtml(PAGE).toString()).toBe(PAGE);
    expect(x.readJson(JSON.stringify(x.readHtml(PAGE))).toString()).toBe(PAGE);
  });

  it('becomes well-formed XML', () => {
    const again = x.readXml(x.readHtml(PAGE).toXml());
    expect(again.text()).toBe(x.readHtml(PAGE).text());
    expect(again.find('//p')!.toXml()).toBe(
      '<p _click="x" _click_2="&quot;">1\u00a0<br/><o_p>2</o_p></p>',
    );
  });

  it('is indented only between blocks', () => {
    const list = x.readHtml('<ul><li><b>a</b><i>b</i><li><p>c</ul>').find('//ul')!;
    expect(list.toHtml({ indent: 1 })).toBe(
      '<ul>\n <li><b>a</b><i>b</i></li>\n <li>\n  <p>c</p>\n </li>\n</ul>',
    );
  });

  it('names the encoding that it is written in', () => {
    for (const head of ['<meta charset=utf-8>', '']) {
      const bytes = x.readHtml(`${head}<p>Жé`).toBytes({ html: true, outEncoding: 'koi8-r' });
      expect(x.readHtml(bytes).text()).toBe('Жé');
    }
  });

  it('never lets text end a script', () => {
    const script = x.readHtml('<script></script>').find('//script')!.setText('</script><b>');
    expect(() => script.toHtml()).toThrow(/its own end tag/);
  });
});
