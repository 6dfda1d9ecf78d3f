import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import * as x from '../src/index.js';

const root = (text: string) => x.readXml(text).root();

describe('navigation', () => {
  const top = root('<a>t<b i="1"><e/></b><c/><b i="2"/></a>');

  it('gives one handle for each node', () => {
    expect(top.find('c')).toBe(top.child(1));
    expect(top.child(-1)!.previous()!.previous()!.next()).toBe(top.child('c'));
    expect([top.parent(), top.child(9), top.find('..')]).toEqual([
      undefined,
      undefined,
      top.document(),
    ]);
  });

  it('merges the results of a set in document order', () => {
    expect(top.findAll('b').siblings().name()).toEqual(['b', 'c', 'b']);
    expect(top.findAll('.//e | c').ancestors().name()).toEqual(['a', 'b']);
    expect(top.findAll('none').siblings().length).toBe(0);
    expect(
      top
        .findAll('b')
        .filter((b) => b.attr('i') === '2')
        .path(),
    ).toEqual(['/a/b[2]']);
  });

  it('takes variables and loose names', () => {
    expect(
      top.findAll('b[@i = $i] | $more', { variables: { i: 2, more: top.child(1)! } }).name(),
    ).toEqual(['c', 'b']);
    const feed = x.readXml(x.examples.feed);
    expect([
      feed.findAll('//entry').length,
      feed.findAll('//entry', { looseNames: true }).length,
    ]).toEqual([0, 2]);
    expect(() => top.findAll('count(b)')).toThrow(/gives a number, not nodes/);
  });

  it('shows as XML in a console', () => {
    expect(inspect(top.findAll('c'))).toBe('[ <c/> ]');
  });
});

describe('editing', () => {
  it('inserts strings as text, never as markup', () => {
    expect(
      root('<a/>')
        .append('<b>', 1, [null, x.createInstruction('p', 'q')])
        .toXml(),
    ).toBe('<a>&lt;b&gt;1<?p q?></a>');
  });

  it('moves nodes among their own siblings', () => {
    const top = root('<a><b/><c/><d/></a>');
    top.prepend([...top.children()].reverse());
    expect(top.children().name()).toEqual(['d', 'c', 'b']);
    top.child(1)!.replaceWith(top.child(2), top.child(1), 'x');
    expect(top.toXml()).toBe('<a><d/><b/><c/>x</a>');
  });

  it('unwraps, and joins text when asked', () => {
    const top = root('<a>x<b>y</b>z</a>');
    top.child()!.replaceWith(top.child()!.contents());
    expect(top.contents().length).toBe(3);
    expect(top.normalize().contents().text()).toEqual(['xyz']);
  });

  it('gives a new name the namespace of its place', () => {
    const top = root('<a xmlns="urn:d" xmlns:p="urn:p"/>');
    top.append(
      x.createElement(
        'b',
        { 'p:k': 1 },
        x.createElement('p:c'),
        x.createElement('e', { xmlns: '' }),
      ),
    );
    expect(top.findAll('.//* | .//@*').namespace()).toEqual(['urn:d', 'urn:p', 'urn:p', undefined]);
    expect(top.toXml()).toBe(
      '<a xmlns="urn:d" xmlns:p="urn:p"><b p:k="1"><p:c/><e xmlns=""/></b></a>',
    );
  });

  it('carries the prefixes that a moved node needs, even in values', () => {
    const from = root(
      '<a xmlns:p="urn:p" xmlns:t="urn:t" xmlns:u="urn:unused"><p:b type="t:Kind"><c/></p:b></a>',
    );
    expect(root('<z xmlns="urn:z"/>').append(from.child()).toXml()).toBe(
      '<z xmlns="urn:z"><p:b xmlns:p="urn:p" xmlns:t="urn:t" type="t:Kind"><c xmlns=""/></p:b></z>',
    );
  });

  it('finds a prefix that an edit declares', () => {
    const top = root('<a><b xmlns="urn:1"/></a>');
    expect(top.findAll('//d1:*').name()).toEqual(['b']);
    top.setAttr('xmlns', 'urn:0');
    expect(top.findAll('//d1:*').name()).toEqual(['a']);
  });

  it('treats __proto__ as any other name', () => {
    const top = root('<__proto__ __proto__="1"/>').setAttr('constructor', 2);
    expect(Object.entries(top.attrs())).toEqual([
      ['__proto__', '1'],
      ['constructor', '2'],
    ]);
    expect(x.fromObject(top.toObject()).root().equals(top)).toBe(true);
  });

  it.each<[RegExp, (top: x.XmlNode) => unknown]>([
    [/not a valid XML name/, (top) => top.setName('a b')],
    [/not a valid XML name/, (top) => top.setAttrs({ ok: 1, '1': 2 })],
    [/U\+0000/, (top) => top.setText('\0')],
    [/cannot hold "--"/, (top) => top.append(x.createComment('a--b'))],
    [/cannot be the target/, (top) => top.append(x.createInstruction('xml'))],
    [/inside itself/, (top) => top.child()!.append(top)],
    [/inside itself/, (top) => top.child()!.wrap(top)],
    [/inside itself/, (top) => top.child()!.wrap(top.child()!)],
    [/only one root/, (top) => top.after(x.createElement('b'))],
    [/outside its root/, (top) => top.before('text')],
    [/"q" is not declared/, (top) => top.addElement('q:b')],
    [/"q" is not declared/, () => x.createElement('q:b').toXml()],
    [/"k" twice/, (top) => top.stripNamespaces()],
    [/2 values/, (top) => top.children().setText(['a', 'b'])],
    [/plain object/, (top) => top.addElement('b', 'text' as never)],
    [
      /DOCTYPE is not valid/,
      (top) => top.document()!.setDoctype({ name: 'a', internalSubset: '<!x>' }),
    ],
  ])('refuses an edit, and changes nothing: %s', (reason, edit) => {
    const text = '<a xmlns:p="urn:p" p:k="1" k="2"><b/></a>';
    const top = root(text);
    expect(() => edit(top)).toThrow(
      expect.objectContaining({ code: 'INVALID_EDIT', reason: expect.stringMatching(reason) }),
    );
    expect(top.toXml()).toBe(text);
  });
});

it('tells unequal trees apart', () => {
  const variants = [
    '<a k="1">x<b/></a>',
    '<a k="2">x<b/></a>',
    '<a k="1"><b/>x</a>',
    '<a k="1">x<b xmlns="u"/></a>',
    '<a k="1">x<b/><!----></a>',
  ];
  expect(variants.map((one) => root(variants[0]!).equals(root(one)))).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(
    root('<p:a xmlns:p="u" k="1" l="2">x<![CDATA[y]]></p:a>').equals(
      root('<a xmlns="u" l="2" k="1">xy</a>'),
    ),
  ).toBe(true);
});
