import { placePath, recordPlace, XsdHeaders } from '@xmltab/core/xsd';
import { describe, expect, it } from 'vitest';
import { leaf, MANY, parent, schema } from './schemas.js';

const party = (name: string): string =>
  parent(name, leaf('Nm') + parent('Contact', leaf('Nm')) + parent('Id', leaf('IBAN')));
const xsd = schema(
  parent(
    'Doc',
    parent('Head', leaf('Id') + leaf('ref.no')) +
      party('Dbtr') +
      parent('Tx', leaf('Id') + party('Cdtr'), MANY, '<xs:attribute name="Id"/>'),
  ),
);
const headers = new XsdHeaders(recordPlace(xsd, 'Tx'));

describe('headers', () => {
  it.each([
    ['Cdtr.IBAN', '/Doc/Tx/Cdtr/Id/IBAN'],
    ['Dbtr.Nm', '/Doc/Dbtr/Nm'],
    ['Dbtr/Contact/Nm', '/Doc/Dbtr/Contact/Nm'],
    ['Id', '/Doc/Tx/Id'],
    ['@Id', '/Doc/Tx/@Id'],
    ['Head.ref.no', '/Doc/Head/ref.no'],
    ['/Doc/Head/Id', '/Doc/Head/Id'],
  ])('%s names %s, as does the header made for it', (header, path) => {
    const place = headers.find(header);
    expect(placePath(place)).toBe(path);
    expect(headers.find(headers.headerOf(place))).toBe(place);
  });

  it('lists the choices of a tie', () => {
    expect(() => headers.find('IBAN')).toThrow(
      'several places in the schema: Cdtr.IBAN, Dbtr.IBAN.',
    );
  });

  it('wants the steps in order, and the last one', () => {
    expect(headers.matches('Id.Cdtr.IBAN')).toEqual([]);
    expect(headers.matches('Tx.Cdtr')).toEqual([]);
  });

  it('refuses records that are unknown or in several places', () => {
    expect(() => recordPlace(xsd, 'Txs')).toThrow(/no element at "Txs"/);
    expect(() => recordPlace(xsd, 'Contact')).toThrow('/Doc/Dbtr/Contact, /Doc/Tx/Cdtr/Contact');
    expect(placePath(recordPlace(xsd, 'Cdtr/Contact'))).toBe('/Doc/Tx/Cdtr/Contact');
  });
});
