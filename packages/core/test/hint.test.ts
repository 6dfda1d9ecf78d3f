import { expect, it } from 'vitest';
import { remedyOptions, partHint } from '../src/hint.js';
import { asFlag, option, phrase, set, worded } from '../src/remedy.js';

const recover = set({ recover: true });
const dtd = option('dtd');

it.each([
  [phrase`Get it again, or use ${recover} to go on.`, 'Get it again.'],
  [phrase`Use ${recover}, or else ${dtd}. Try again.`, 'Try again.'],
  [phrase`Name it with ${dtd}. ${'Or'} use ${recover}.`, 'Name it with --dtd.'],
  [phrase`Likely:\n  ${dtd}\nUse ${recover}.`, 'Likely:\n  --dtd'],
  [phrase`See a.xml, or ${dtd}.`, 'See a.xml, or --dtd.'],
])('keeps what can be followed of %j', (hint, expected) => {
  const { kept } = partHint(hint, (remedy) => !remedyOptions(remedy).includes('recover'));
  expect(worded(kept, asFlag).trim()).toBe(expected);
});
