import {
  accessSync,
  constants,
  fstatSync,
  readlinkSync,
  realpathSync,
  statSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { XmltabError, type ByteSink } from '@xmltab/core';
import { option, phrase } from '@xmltab/core/internal';
import { attempt, syncFolder, TempFile } from '../disk/temp-file.js';
import { yieldToEventLoop } from '../event-loop.js';
import { codeOf, writeFailure } from '../system-error.js';
import { copyInto, openDevice, openStandardStream } from './stream-output.js';

/** A file that appears whole or not at all, or a stream. */
export interface Output extends ByteSink {
  /** Whether it is a regular file, which nobody sees before `commit`. */
  readonly isFile: boolean;
  /** A scratch file on the output's own disk, or in the system's folder for a stream. */
  createTempFile(): TempFile;
  /**
   * Appends a file from `createTempFile`, and takes it over. As the first write to a regular file
   * this copies nothing.
   */
  adopt(temp: TempFile): Promise<void>;
  /** Puts the file in place. */
  commit(): Promise<void>;
  /** Drops what was written, and leaves an older file as it was. Harmless after `commit`. */
  discard(): Promise<void>;
}

export interface OutputOptions {
  /** Paths and sources that must not be overwritten. */
  readonly inputs?: readonly (string | { readonly storedIn?: string | undefined })[];
}

/** Runs `write` on an output, which is put in place if that succeeds and dropped if it fails. */
export async function withOutput<Result>(
  path: string | undefined,
  options: OutputOptions,
  write: (output: Output) => Promise<Result>,
): Promise<Result> {
  const output = await openOutput(path, options);
  try {
    const result = await write(output);
    await output.commit();
    return result;
  } finally {
    await output.discard();
  }
}

/**
 * Opens a file for writing, or standard output for `undefined` or `-`. A write to a pipe that its
 * reader has closed fails with the code `PIPE_CLOSED`.
 */
export async function openOutput(
  path: string | undefined,
  options: OutputOptions = {},
): Promise<Output> {
  if (path === undefined || /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/.test(path)) {
    refuseAppendingToInput(options);
    return openStandardStream(1);
  }
  if (/^(\/dev\/stderr|\/(dev|proc\/self)\/fd\/2)$/.test(path)) return openStandardStream(2);
  if (path === '')
    throw new XmltabError('INVALID_OPTION', phrase`${option('output')} must be a path, not "".`);
  try {
    const older = statSync(path, { throwIfNoEntry: false });
    if (older?.isFile()) refuseInput(older, path, options);
    if (older?.isDirectory() || /[/\\]$/.test(path)) {
      throw new XmltabError('WRITE_FAILED', 'It names a folder, not a file.', {
        location: { file: path },
        hint: phrase`Name a file inside it with ${option('output')}.`,
      });
    }
    if (older && (!older.isFile() || path.startsWith('/dev/fd/'))) return await openDevice(path);
    // A rename would replace a read-only file without complaint.
    if (older) accessSync(path, constants.W_OK);
    return new FileOutput(path, older);
  } catch (error) {
    throw writeFailure(error, path);
  }
}

class FileOutput implements Output {
  readonly isFile = true;
  readonly target: string;
  private temp: TempFile;
  private size = 0;

  constructor(
    private readonly name: string,
    private readonly older: Stats | undefined,
  ) {
    this.target = followLinks(name);
    this.temp = this.createTempFile();
    this.temp.syncInBackground();
  }

  get isAscii(): boolean {
    return this.temp.isAscii;
  }

  async write(bytes: Uint8Array): Promise<void> {
    this.temp.write(bytes, this.size);
    this.size += bytes.length;
    await yieldToEventLoop();
  }

  createTempFile(): TempFile {
    const mode = this.older ? 0o600 : 0o666;
    return new TempFile({ folder: dirname(this.target), name: this.name, mode });
  }

  async adopt(temp: TempFile): Promise<void> {
    const isBeside = temp.path !== undefined && dirname(temp.path) === dirname(this.target);
    if (this.size > 0 || !isBeside) return copyInto(this, temp);
    this.temp.remove();
    this.temp = temp;
    this.size = temp.size;
  }

  commit(): Promise<void> {
    return commitTogether([this]);
  }

  async sync(): Promise<void> {
    await this.temp.endSyncing();
    this.temp.sync();
  }

  moveIntoPlace(): void {
    this.temp.moveTo(this.target, this.older);
  }

  discard(): Promise<void> {
    this.temp.remove();
    return Promise.resolve();
  }
}

/** Commits several outputs. Their files move in one step, so that no signal handler runs between two. */
export async function commitTogether(outputs: readonly Output[]): Promise<void> {
  for (const output of outputs) if (!output.isFile) await output.commit();
  const files = outputs.filter((output) => output instanceof FileOutput);
  for (const file of files) {
    await file.sync();
    // A signal that arrived meanwhile still stops the run before anything is replaced.
    await yieldToEventLoop();
  }
  for (const file of files) file.moveIntoPlace();
  for (const folder of new Set(files.map(({ target }) => dirname(target)))) syncFolder(folder);
}

/** The file that `path` leads to, which need not exist yet. */
function followLinks(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
  const folder = realpathSync.native(dirname(path));
  let link: string | undefined;
  attempt(() => (link = readlinkSync(path)));
  return link === undefined ? resolve(folder, basename(path)) : followLinks(resolve(folder, link));
}

/** Catches `xmltab data.xml >> data.xml`. */
function refuseAppendingToInput(options: OutputOptions): void {
  const stats = fstatSync(1);
  if (stats.isFile() && stats.size > 0) refuseInput(stats, 'stdout', options);
}

function refuseInput(target: Stats, file: string, { inputs = [] }: OutputOptions): void {
  const paths = new Set(
    inputs.map((input) => (typeof input === 'string' ? input : input.storedIn)),
  );
  for (const path of paths) {
    let input: Stats | undefined;
    if (path !== undefined) attempt(() => (input = path === '-' ? fstatSync(0) : statSync(path)));
    if (input?.ino === target.ino && input.dev === target.dev) {
      throw new XmltabError('INVALID_OPTION', 'The output would overwrite an input.', {
        location: { file },
        hint: 'Name another file with -o.',
      });
    }
  }
}
