// Node cannot take the byte-range locks by which SQLite's own users take turns. So a load never
// writes to a database's file: it replaces the file, and only while nothing else is using it.
import {
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { XmltabError } from '@xmltab/core';
import { shellWord, throwIfAborted } from '@xmltab/core/internal';
import { trackTemporary } from '../../disk/cleanup.js';
import { attempt } from '../../disk/temp-file.js';
import { codeOf, writeFailure } from '../../system-error.js';

/** How long another program gets to close the database, in milliseconds. */
const PATIENCE = 2000;
const PAUSE = 50;

/** Waits until no other load is at work on the file at `path`. Returns a function that ends the turn. */
export async function takeTurn(
  path: string,
  file: string,
  signal?: AbortSignal,
): Promise<() => void> {
  const folder = dirname(path);
  const prefix = `.${basename(path).slice(0, 50)}.xmltab-lock-`;
  const host = hostname().replace(/\W/g, '').slice(0, 32);
  const own = `${prefix}${host}-${process.pid}-${Math.random().toString(36).slice(2)}`;
  const remove = (name: string): void => void attempt(() => unlinkSync(join(folder, name)));
  const isRival = (name: string): boolean => {
    if (!name.startsWith(prefix) || name === own) return false;
    const [itsHost, pid] = name.slice(prefix.length).split('-');
    const changed = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const isLive = itsHost === host ? isRunning(Number(pid)) : Date.now() - changed < FOREIGN_TURN;
    if (!isLive) remove(name);
    return isLive;
  };
  const untrack = trackTemporary(() => remove(own));
  const end = (): void => {
    remove(own);
    untrack();
  };
  try {
    // Each load announces itself and then looks for others, so two can never both see none.
    for (;;) {
      writeFileSync(join(folder, own), '');
      if (!readdirSync(folder).some(isRival)) return end;
      remove(own);
      await sleep(PAUSE * (0.5 + Math.random()));
      throwIfAborted(signal);
    }
  } catch (error) {
    end();
    throw writeFailure(error, file);
  }
}

/** A load on another machine cannot be asked whether it still runs, so its turn lapses. */
const FOREIGN_TURN = 10 * 60 * 1000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Throws if another program is using the database, and does not stop within a moment. */
export async function refuseIfInUse(path: string, file: string): Promise<void> {
  const hasLog = (): boolean => sizeOf(`${path}-wal`) !== undefined || !!sizeOf(`${path}-journal`);
  for (const start = Date.now(); hasLog() || isOpen(path); await sleep(PAUSE)) {
    if (Date.now() - start < PATIENCE) continue;
    throw new XmltabError('WRITE_FAILED', 'Another program has the database open.', {
      location: { file },
      hint: closeHint(file),
    });
  }
}

/** Throws if some of the database's content is in a log beside it, which only SQLite itself reads. */
export function refuseIfLogged(path: string, file: string): void {
  if (!sizeOf(`${path}-wal`) && !sizeOf(`${path}-journal`)) return;
  throw new XmltabError('READ_FAILED', "Another program's changes are not all in the file yet.", {
    location: { file },
    hint: closeHint(file),
  });
}

function closeHint(file: string): string {
  return `Close it there and try again. If that program has ended, run: sqlite3 ${shellWord(file)} VACUUM`;
}

function sizeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.size;
}

/** Linux lists every lock, and the open files of the user's own processes. Elsewhere this finds none. */
function isOpen(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  if (!stats || process.platform !== 'linux') return false;
  const hex = (number: bigint): string => number.toString(16).padStart(2, '0');
  const { dev, ino } = stats;
  const key = ` ${hex((dev >> 8n) & 0xfffn)}:${hex((dev & 0xffn) | ((dev >> 12n) & 0xfff00n))}:${ino} `;
  if (valueOr('', () => readFileSync('/proc/locks', 'latin1')).includes(key)) return true;
  const namesIn = (folder: string): string[] => valueOr([], () => readdirSync(folder));
  return namesIn('/proc')
    .filter((name) => /^\d+$/.test(name))
    .some((pid) =>
      namesIn(`/proc/${pid}/fd`).some(
        (fd) => valueOr('', () => readlinkSync(`/proc/${pid}/fd/${fd}`)) === path,
      ),
    );
}

function valueOr<Value>(otherwise: Value, read: () => Value): Value {
  let value = otherwise;
  attempt(() => (value = read()));
  return value;
}
