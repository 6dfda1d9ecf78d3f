// A load is written as a database of its own. That becomes the file if there is none, and else its
// rows are added to a copy, which replaces the file in one step.
import { constants, copyFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { XmltabError, type Notice } from '@xmltab/core';
import { throwIfAborted } from '@xmltab/core/internal';
import { trackTemporary } from '../../disk/cleanup.js';
import { storedFromFile } from '../../disk/file.js';
import type { TempFile } from '../../disk/temp-file.js';
import { openOutput, type Output, type OutputOptions } from '../../output/output.js';
import { writeFailure } from '../../system-error.js';
import type { ContainerOutput } from '../format.js';
import { appendTables } from '../sql/append.js';
import type { Catalog, LoadedTables } from '../sql/catalog.js';
import { identifier } from '../sql/dialect.js';
import { applyIfExists } from '../sql/if-exists.js';
import type { IfExists } from '../sql/options.js';
import type { DatabaseOutput } from '../sql/output.js';
import { fitNotices } from '../sql/table.js';
import type { TableContainer } from '../writing/table-writer.js';
import { SqliteConnection } from './connection.node.js';
import { SQLITE } from './dialect.js';
import { Header } from './file-format.js';
import { refuseIfInUse, takeTurn } from './other-programs.node.js';
import { readSchema } from './read/tables.js';
import { SqliteFile } from './write/file.js';

/** Without `path`, the database goes to standard output. */
export async function openSqliteOutput(
  path: string | undefined,
  options: OutputOptions,
  signal: AbortSignal | undefined,
): Promise<DatabaseOutput> {
  const output = new SqliteOutput(await openOutput(path, options), path ?? '-', signal);
  try {
    // A file that is in use, or is no database, fails before the work and not after it.
    await output.catalog();
  } catch (error) {
    await output.close();
    throw error;
  }
  return output;
}

class SqliteOutput implements DatabaseOutput {
  private readonly temps = new Set<TempFile>();

  constructor(
    private readonly output: Output,
    readonly file: string,
    private readonly signal: AbortSignal | undefined,
  ) {}

  createTempFile(): TempFile {
    const temp = this.output.createTempFile();
    this.temps.add(temp);
    return temp;
  }

  catalog(): Promise<Catalog> {
    return this.inTurn(async (size) => {
      const { file } = this;
      if (size === 0) return new Map();
      try {
        return readSchema(storedFromFile(file, size, file), file).catalog;
      } catch (error) {
        const hint = 'Name another file, or delete this one.';
        throw error instanceof XmltabError
          ? error.with({ hint: error.phrases.hint ?? hint })
          : error;
      }
    });
  }

  openContainer(output: ContainerOutput): Promise<TableContainer> {
    const staged = this.createTempFile();
    const deliver = (loaded: LoadedTables): Promise<Notice[]> =>
      this.inTurn(async (size) => {
        if (size > 0) return this.addToCopy(staged, loaded, output.options.ifExists);
        await this.commit(staged);
        return fitNotices(loaded.tables, SQLITE);
      });
    const createScratch = (): TempFile => this.createTempFile();
    return Promise.resolve(new SqliteFile(output, { file: staged, createScratch, deliver }));
  }

  close(): Promise<void> {
    for (const temp of this.temps) temp.remove();
    return this.output.discard();
  }

  /** Runs `work` while nothing else uses the file. It is given the file's size, or 0 if there is none. */
  private async inTurn<Result>(work: (size: number) => Promise<Result>): Promise<Result> {
    if (!this.output.isFile) return work(0);
    const path = realPathOf(this.file);
    const endTurn = await takeTurn(path, this.file, this.signal);
    try {
      await refuseIfInUse(path, this.file);
      return await work(statSync(path, { throwIfNoEntry: false })?.size ?? 0);
    } catch (error) {
      throw writeFailure(error, this.file);
    } finally {
      endTurn();
    }
  }

  private async addToCopy(
    staged: TempFile,
    loaded: LoadedTables,
    ifExists: IfExists | undefined,
  ): Promise<Notice[]> {
    const { file } = this;
    const before = versionOf(file);
    const copy = this.createTempFile();
    const journalMode = new Uint8Array(2);
    // The first use creates the file, which is then filled in place.
    copy.write(journalMode, 0);
    copyFileSync(file, copy.path!, constants.COPYFILE_FICLONE);
    // The engine has no write-ahead log, so the copy goes without one for a while.
    copy.read(journalMode, Header.JournalMode);
    copy.write(Uint8Array.of(1, 1), Header.JournalMode);
    const notices = await withConnection(copy, staged, file, async (connection) => {
      const names = loaded.tables.map(({ storedAs }) => storedAs);
      const existing = await applyIfExists(
        connection,
        names,
        loaded.mapping !== undefined,
        ifExists,
      );
      const sources = names.map((name) => `staged.${identifier(name)}`);
      return [...existing.notices, ...(await appendTables(connection, loaded, sources, existing))];
    });
    copy.write(journalMode, Header.JournalMode);
    copy.sync();
    await refuseIfInUse(realPathOf(file), file);
    if (versionOf(file) !== before) {
      throw new XmltabError(
        'WRITE_FAILED',
        'Another program changed the database during the load.',
        {
          location: { file },
          hint: 'Its changes are kept, and nothing was loaded. Try again.',
        },
      );
    }
    await this.commit(copy);
    return notices;
  }

  private async commit(temp: TempFile): Promise<void> {
    throwIfAborted(this.signal);
    await this.output.adopt(temp);
    await this.output.commit();
  }
}

async function withConnection<Result>(
  copy: TempFile,
  staged: TempFile,
  file: string,
  work: (connection: SqliteConnection) => Promise<Result>,
): Promise<Result> {
  // The engine locks a file by making a folder beside it.
  const removeLocks = (): void => {
    for (const { path } of [copy, staged])
      rmSync(`${path!}.lock`, { recursive: true, force: true });
  };
  const untrack = trackTemporary(removeLocks);
  let connection: SqliteConnection | undefined;
  try {
    connection = await SqliteConnection.open(copy.path!, staged.path!, file);
    const result = await work(connection);
    await connection.query('COMMIT');
    return result;
  } finally {
    connection?.close();
    untrack();
  }
}

function realPathOf(path: string): string {
  const exists = statSync(path, { throwIfNoEntry: false }) !== undefined;
  return exists
    ? realpathSync.native(path)
    : join(realpathSync.native(dirname(path)), basename(path));
}

function versionOf(path: string): string {
  const { ino, size, mtimeNs } = statSync(path, { bigint: true });
  return `${ino} ${size} ${mtimeNs}`;
}
