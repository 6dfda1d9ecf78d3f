import { fileURLToPath } from 'node:url';
import * as full from '@xmltab/core';
import { build, type Plugin } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { leanModules } from '../build/lean.js';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('../../packages/core/src/index.ts', import.meta.url))],
  plugins: [leanModules() as Plugin],
  bundle: true,
  format: 'iife',
  globalName: 'lean',
  write: false,
});
const code = outputFiles[0]!.text;
const lean = new Function(`${code}; return lean;`)() as typeof full;

const declared = (encoding: string, bytes: string) =>
  Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><r><i v="${bytes}"/></r>`, 'latin1');
const valueIn = ({ xmlToTable }: typeof full, xml: string | Uint8Array, recover = false) =>
  xmlToTable(xml, { records: 'i', recover }).rows[0]!.v;

describe('the lean build of core', () => {
  it('has the exports of the full one, without its tables', () => {
    expect(Object.keys(lean).sort()).toEqual(Object.keys(full).sort());
    expect(code).not.toContain('NonBreakingSpace');
  });

  it.each([
    ['UTF-16', Buffer.from('\ufeff<r><i v="é"/></r>', 'utf16le'), 'é'],
    ['a code page', declared('windows-1251', '\xc6'), 'Ж'],
    ['plain Big5', declared('big5', '\xa4\xa4'), '中'],
    ['a declared entity', '<!DOCTYPE r [<!ENTITY e "x">]><r><i v="&e;&amp;"/></r>', 'x&'],
  ])('reads %s', (_, xml, value) => {
    expect(valueIn(lean, xml)).toBe(value);
  });

  it.each([
    ['UNKNOWN_ENTITY', '<!DOCTYPE r SYSTEM "r.dtd"><r><i v="&eacute;"/></r>', 'é'],
    ['BAD_ENCODING', declared('big5', '\x88\x56'), 'Ā'],
  ])('throws %s for what the full entry reads', (errorCode, xml, value) => {
    const error = { code: errorCode, hint: expect.stringContaining('full entry: @xmltab/core') };
    for (const recover of [false, true]) {
      expect(() => valueIn(lean, xml, recover)).toThrow(expect.objectContaining(error));
    }
    expect(valueIn(full, xml)).toBe(value);
  });
});
