import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { findTool } from '../../../tooling/find-tool.js';
import { linesOf, type TestDatabase } from '../../../tooling/postgres-cluster.js';
import { scratch } from './scratch.js';

export const SQLITE3 = findTool('sqlite3');
export const INITDB = findTool('postgres');

export function sqliteDatabase(target = join(scratch(), 'shop.sqlite')): TestDatabase {
  const options = { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 } as const;
  return {
    target,
    query: (input) => linesOf(execFileSync(SQLITE3!, ['-bail', target], { ...options, input })),
  };
}
