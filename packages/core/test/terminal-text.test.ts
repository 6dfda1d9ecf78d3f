import { describe, expect, it } from 'vitest';
import { fitText, padText, terminalText, textWidth } from '@xmltab/core/engine';

describe('text for a terminal', () => {
  it('writes controls and reordering marks as escapes', () => {
    expect(terminalText('a\nb\t\x1b[2J\x9b\u202e é')).toBe('a\\nb\\t\\u001b[2J\\u009b\\u202e é');
  });

  it.each([
    ['plain', 5],
    ['東京', 4],
    ['e\u0301', 1],
    ['├──', 3],
    ['👩‍👩‍👧', 2],
    ['🇳🇴', 2],
    ['a\u200bb', 2],
  ])('measures %s as %i columns', (text, width) => {
    expect(textWidth(text)).toBe(width);
  });

  it('cuts between characters, and only when it must', () => {
    expect(fitText('abcdef', 6)).toBe('abcdef');
    expect(fitText('abcdef', 5)).toBe('abcd…');
    expect(fitText('東京都', 6)).toBe('東京都');
    expect(fitText('東京都', 4)).toBe('東…');
    expect(fitText('👩‍👩‍👧👩‍👩‍👧', 3)).toBe('👩‍👩‍👧…');
  });

  it('pads by columns', () => {
    expect(padText('東', 4)).toBe('東  ');
  });
});
