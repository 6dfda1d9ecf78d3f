import { fstatSync, writeSync } from 'node:fs';
import type { ByteSink } from '@xmltab/core';
import { storedFromFile } from '../disk/file.js';
import { TempFile } from '../disk/temp-file.js';
import { yieldToEventLoop } from '../event-loop.js';
import { writeFailure } from '../system-error.js';
import type { Output } from './output.js';

/** Standard output or standard error. A write resolves once the system has taken its bytes. */
export function openStandardStream(fd: 1 | 2): Output {
  const name = fd === 1 ? 'stdout' : 'stderr';
  if (fstatSync(fd).isFile()) {
    // Node's own stream ignores a short write, which is how a full disk first shows.
    return streamOutput(name, (bytes) => {
      for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done);
    });
  }
  const stream = process[name];
  if (!stream.listeners('error').includes(leaveToCallback)) stream.on('error', leaveToCallback);
  const write = (bytes: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => {
      stream.write(bytes, (error) => (error ? reject(error) : resolve()));
    });
  return streamOutput(name, write);
}

/** A device or a named pipe, which cannot be replaced by a rename. */
export async function openDevice(path: string): Promise<Output> {
  const handle = await process.getBuiltinModule('node:fs').promises.open(path, 'a');
  return streamOutput(
    path,
    (bytes) => handle.writeFile(bytes),
    () => handle.close(),
  );
}

/** Writes out a scratch file, and removes it. */
export async function copyInto(sink: ByteSink, temp: TempFile): Promise<void> {
  try {
    const stored = storedFromFile(temp.fd, temp.size, temp.path ?? 'a temporary file');
    for await (const chunk of stored.chunks(0, stored.size)) await sink.write(chunk);
  } finally {
    temp.remove();
  }
}

function streamOutput(
  name: string,
  write: (bytes: Uint8Array) => Promise<void> | void,
  close = (): Promise<void> => Promise.resolve(),
): Output {
  const output: Output = {
    isFile: false,
    async write(bytes) {
      try {
        await write(bytes);
      } catch (error) {
        throw writeFailure(error, name);
      }
      await yieldToEventLoop();
    },
    createTempFile: () => new TempFile(),
    adopt: (temp) => copyInto(output, temp),
    commit: close,
    discard: close,
  };
  return output;
}

/** A failed write is also an `error` event, which would crash the process if nobody listened. */
function leaveToCallback(): void {}
