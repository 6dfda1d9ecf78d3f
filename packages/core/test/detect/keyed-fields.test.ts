import { describe, expect, it } from 'vitest';
import { keyedIn } from './read.js';
import { documentFrom } from './sketch.js';

const keyed = (fields: string, rows = 4) => keyedIn(documentFrom(`r(row*${rows}(${fields}))`));

describe('naming by the name attribute is automatic', () => {
  it.each([
    ['text', 'f*3=text(@name=key)', { '/r/row/f': {} }],
    ['text with a unit', 'f*3=number(@name=key @unit=word)', { '/r/row/f': {} }],
    ['an attribute', 'f*3(@name=key @value=text)', { '/r/row/f': { valueFrom: 'value' } }],
    ['a child', 'x(f*3(@name=key v=text))', { '/r/row/x/f': { valueFrom: 'v' } }],
    ['one of several children', 'f*3(@name=key uri|literal=text)', { '/r/row/f': {} }],
    ['lists of unequal length', 'f*2-6=text(@name=key)', { '/r/row/f': {} }],
    ['very wide rows', 'f*1500=int(@name=key)', { '/r/row/f': {} }],
  ])('for %s', (_, fields, wanted) => {
    expect(keyed(fields)).toEqual(wanted);
  });
});

describe('it is not automatic', () => {
  it.each([
    ['for an element that does not repeat', 'f=text(@name=key)'],
    ['for names that do not recur', 'f*3=text(@name=code)'],
    ['for a name given twice in one parent', `f*3=text(@name='a,b,a')`],
    ['for two values', 'f*3(@name=key a=text b=text)'],
    ['for a list of values', 'f*3(@name=key v*2=text)'],
    ['for no value', 'f*3(@name=key)'],
    ['for another attribute', 'f*3=text(@key=key)'],
    ['inside prose', 'p=text(a*3=text(@name=key))'],
  ])('%s', (_, fields) => {
    expect(keyed(fields)).toEqual({});
  });

  it('in a single record', () => {
    expect(keyed('g*3(f*3=text(@name=key))', 1)).toEqual({});
  });

  it('for names drawn thinly from a large pool, as actors are', () => {
    const cast = (n: number) => [0, 1, 2].map((k) => `<f name="p${(n * 3 + k) % 600}">x</f>`);
    const rows = Array.from({ length: 2000 }, (_, n) => `<row>${cast(n).join('')}</row>`);
    expect(keyedIn(`<r>${rows.join('')}</r>`)).toEqual({});
  });
});
