import { isDeepStrictEqual, inspect } from 'node:util';
import { XmltabError } from '@xmltab/core';
import type { Random } from './random.js';

/** Makes one input from `random` and tries it. It may throw an `XmltabError`, and nothing else. */
export type Target = (random: Random, show: (input: unknown) => void) => void | Promise<void>;

/** What `attempt` returns, or the parts of its refusal that must not vary. */
export async function resultOf(attempt: () => unknown): Promise<unknown> {
  try {
    return await attempt();
  } catch (error) {
    if (!(error instanceof XmltabError)) throw error;
    return { code: error.code, message: error.message, hint: error.hint };
  }
}

export function checkSame(what: string, one: unknown, other: unknown): void {
  if (isDeepStrictEqual(one, other)) return;
  const [a, b] = [one, other].map((value) => inspect(value, { depth: 6, maxStringLength: null }));
  let at = 0;
  while (at < a!.length && a![at] === b![at]) at++;
  const near = (text = ''): string => text.slice(Math.max(0, at - 200), at + 200);
  throw new Error(`${what} differ:\n${near(a)}\nagainst\n${near(b)}`);
}

/** `bytes` in pieces of random sizes. */
export function chunked(bytes: Uint8Array, random: Random): Uint8Array[] {
  const most = random.pick([2, 20, 200]) + (bytes.length >> 8);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1)!.length) {
    chunks.push(bytes.slice(at, at + 1 + random.below(most)));
  }
  return chunks;
}

/** The words of a list that is written with `¦` between them. */
export function words(list: string): string[] {
  return list.split('¦');
}
