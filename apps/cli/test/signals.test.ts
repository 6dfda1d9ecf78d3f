import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { start } from './shell.js';

const records = (count: number) => `<r>${'<i><k>1</k></i>'.repeat(count)}</r>`;
const FILES = { 'a.xml': records(1), 'b.xml': records(3000) };

/** Takes hours on `b.xml`, without a turn of the event loop. */
const SLOW = "'//i[count(../i[count(../i[count(../i) > k]) > k]) > k]'";

/** The processor time that a process has used, in hundredths of a second. */
const ticksOf = (pid?: number) => Number(readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ')[13]);

describe.skipIf(process.platform !== 'linux').each(['SIGINT', 'SIGTERM'] as const)(
  '%s',
  (signal) => {
    it.for([
      `query b.xml ${SLOW}`,
      `query b.xml ${SLOW} -o out`,
      `query a.xml b.xml ${SLOW} -o out`,
      `b.xml --records ${SLOW} -o out`,
    ])('stops xmltab %s, and leaves nothing behind', async (args, { onTestFinished }) => {
      const { child, result } = start(`xmltab ${args}`, FILES);
      onTestFinished(() => void child.kill('SIGKILL'));
      await vi.waitFor(() => expect(ticksOf(child.pid)).toBeGreaterThan(70), 60_000);
      child.kill(signal);
      expect(await result).toMatchObject({ signal, out: 'older', added: [] });
    });
  },
);
