import { afterAll, describe, expect, it } from 'vitest';
import { XmltabError } from '../../src/index.js';
import answers from './answers.json';
import { openSetting } from './setting.js';
import { XML_CASES } from './xml-cases.js';
import { XML2_CASES } from './xml2-cases.js';

const setting = await openSetting();
afterAll(() => setting.close());

describe(`beside R's ${answers.versions}`, () => {
  for (const [name, , ours, differs] of [...XML2_CASES, ...XML_CASES]) {
    it(differs ? `${name} differs: ${differs.because}` : `${name} agrees`, async () => {
      let value: unknown = '(error)';
      try {
        // As JSON, `undefined` is R's NA.
        value = JSON.parse(JSON.stringify((await ours(setting)) ?? null));
      } catch (error) {
        if (!(error instanceof XmltabError)) throw error;
      }
      const theirs = answers[name as keyof typeof answers];
      expect(theirs).toBeDefined();
      expect(value).toEqual(differs ? differs.gives : theirs);
      if (differs) expect(value).not.toEqual(theirs);
    });
  }
});
