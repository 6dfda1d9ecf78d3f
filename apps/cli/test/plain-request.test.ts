import { describe, expect, it } from 'vitest';
import { readArguments } from '../src/arguments.js';
import { command } from '../src/commands/convert.js';
import { plainRequest } from '../src/plain-request.js';

describe('a command line that is read without yargs', () => {
  it.each([
    [['a.xml', '-o', 'a.csv']],
    [['-r', 'a', '--records', 'b[@c="1"]', 'a.xml', '--tidy', '007']],
    [['a.xml', '--only', 'a,b', '--rename', 'a=b', '--limit', '1,000', '--tables', '--tables']],
    [['a.xml', '--empty', 'false', '--format', 'csv', '--format', 'json', '--null', '1e3']],
  ])('means what yargs makes of it: %j', async (args) => {
    expect(plainRequest(command, args)).toEqual(await readArguments(command, args, true));
  });

  it.each([
    [['a.xml', '--tidy', 'false']],
    [['a.xml', '-o', '-']],
    [['a.xml', '-o']],
    [['a.xml', '--records=a']],
    [['a.xml', '--no-trim']],
    [['a.xml', '--empty', '"x"']],
    [['--help']],
  ])('is left to yargs: %j', (args) => {
    expect(plainRequest(command, args)).toBeUndefined();
  });
});
