import { isAscii } from 'node:buffer';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fdatasync,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  renameSync,
  unlinkSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { join } from 'node:path';
import type { XmltabError } from '@xmltab/core';
import { codeOf, readFailure, writeFailure } from '../system-error.js';
import { trackTemporary } from './cleanup.js';

export interface TempFileOptions {
  /** Default: the system's temporary folder. */
  readonly folder?: string;
  /** The file that errors name, when this one stands in for it. */
  readonly name?: string;
  /** Default: readable by its owner alone. */
  readonly mode?: number;
}

/** The codes of file systems that have no `fsync`. */
const CANNOT_SYNC = ['EINVAL', 'ENOSYS', 'ENOTSUP'];

/** A file that is to last starts on its way to the disk whenever this much has been added. */
const SYNC_EVERY = 8 * 1024 * 1024;

/**
 * A scratch file with synchronous reads and writes at any position. In a given folder it is created
 * on first use: until then a signal can end the process at once, as there is nothing to remove.
 */
export class TempFile {
  /** Absent in the system's folder, where it is unlinked at once, so that not even a kill leaves it. */
  readonly path: string | undefined;
  /** Whether all that `write` was given is ASCII. */
  isAscii = true;
  private readonly name: string;
  private readonly mode: number;
  private readonly hint: string | undefined;
  private descriptor: number | undefined;
  private untrack: (() => void) | undefined;
  private isOpen = true;
  private isGone = false;
  private isSynced = false;
  /** The bytes that have been written since syncing last began, if it is done in the background. */
  private unsynced: number | undefined = undefined;
  private syncing: Promise<void> | undefined = undefined;
  private syncFault: unknown = undefined;

  constructor({ folder, name, mode = 0o600 }: TempFileOptions = {}) {
    const parent = folder ?? process.getBuiltinModule('node:os').tmpdir();
    const path = join(parent, `.xmltab-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    this.name = name ?? path;
    this.mode = mode;
    if (folder === undefined) this.hint = 'Set TMPDIR to another folder for temporary files.';
    try {
      if (folder === undefined) this.descriptor = openSync(path, 'wx+', mode);
      else accessSync(folder, constants.W_OK);
    } catch (error) {
      throw this.failure(error);
    }
    this.path = folder === undefined && attempt(() => unlinkSync(path)) ? undefined : path;
    if (folder === undefined && this.path) this.untrack = trackTemporary(() => this.unlink());
  }

  /** Valid in every thread of the process. */
  get fd(): number {
    return this.descriptor ?? this.create();
  }

  get size(): number {
    return fstatSync(this.fd).size;
  }

  /** Writes all of `bytes` at `position`. */
  write(bytes: Uint8Array, position: number): void {
    const { fd } = this;
    this.isSynced = false;
    this.isAscii &&= isAscii(bytes);
    try {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(fd, bytes, done, bytes.length - done, position + done);
      }
    } catch (error) {
      throw this.failure(error);
    }
    if (this.unsynced !== undefined && (this.unsynced += bytes.length) >= SYNC_EVERY)
      this.startSync();
  }

  /** Has the disk work while more is written, so that `sync` has little left to wait for. */
  syncInBackground(): void {
    // A file without a name cannot be moved into place, and is never synced.
    if (this.path !== undefined) this.unsynced ??= 0;
  }

  /** Waits for the syncing in the background. The system reports a fault only once, so it is kept for `sync`. */
  async endSyncing(): Promise<void> {
    await this.syncing;
  }

  private startSync(): void {
    if (this.syncing) return;
    this.unsynced = 0;
    this.syncing = new Promise((resolve) =>
      fdatasync(this.fd, (error) => {
        this.syncFault ??= error ?? undefined;
        this.syncing = undefined;
        resolve();
      }),
    );
  }

  /** Fills `bytes` from `position`, and returns the count, which is less only at the file's end. */
  read(bytes: Uint8Array, position: number): number {
    try {
      return readFully(this.fd, bytes, position);
    } catch (error) {
      throw readFailure(error, this.name);
    }
  }

  /** Waits until its content is on the disk. */
  sync(): void {
    try {
      if (this.syncFault instanceof Error) throw this.syncFault;
      if (!this.isSynced) fsyncSync(this.fd);
    } catch (error) {
      if (!CANNOT_SYNC.includes(codeOf(error))) throw this.failure(error);
    }
    this.isSynced = true;
  }

  /**
   * Closes it and moves it to `target`, with the mode, owner and group of the `older` file there.
   * It is synced first, or a power cut could leave an empty file in place of both.
   */
  moveTo(target: string, older?: Stats): void {
    const { fd } = this;
    try {
      if (older) {
        // Only root may set the owner, but any member may set the group. Some file systems have neither.
        attempt(() => fchownSync(fd, -1, older.gid));
        attempt(() => fchownSync(fd, older.uid, -1));
        attempt(() => fchmodSync(fd, older.mode & 0o777));
      }
      this.sync();
      this.close();
      renameSync(this.path!, target);
    } catch (error) {
      this.remove();
      throw this.failure(error);
    }
    this.isGone = true;
    this.untrack?.();
  }

  /** Closes and deletes it. Harmless once it has been removed or moved. */
  remove(): void {
    attempt(() => this.close());
    this.unlink();
    this.untrack?.();
  }

  private create(): number {
    this.untrack = trackTemporary(() => this.unlink());
    try {
      if (!this.isOpen) throw new Error('it has been discarded');
      return (this.descriptor = openSync(this.path!, 'wx+', this.mode));
    } catch (error) {
      this.untrack();
      throw this.failure(error);
    }
  }

  private unlink(): void {
    const { path } = this;
    if (path !== undefined && !this.isGone) this.isGone = attempt(() => unlinkSync(path));
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  private failure(error: unknown): XmltabError {
    return writeFailure(error, this.name, this.hint);
  }
}

/** Makes the names in a folder last through a power cut, where the system can: Windows cannot. */
export function syncFolder(path: string): void {
  attempt(() => {
    const fd = openSync(path, 'r');
    try {
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
  });
}

/** Fills `bytes` from `position` of an open file, as far as the file goes. */
export function readFully(fd: number, bytes: Uint8Array, position: number): number {
  let done = 0;
  while (done < bytes.length) {
    const count = readSync(fd, bytes, done, bytes.length - done, position + done);
    if (count === 0) break;
    done += count;
  }
  return done;
}

/** Whether `action` ran without an error. */
export function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
