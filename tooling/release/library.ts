import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync, type Format } from 'esbuild';
import { ROOT } from '../setup/workspace.js';
import type { Project } from './project.js';

const TOOLS = join(ROOT, 'tooling/node_modules');

/** A Node project and a bundled one. Neither skips the check of our declarations. */
const SETTINGS = {
  node16: { module: 'node16', lib: ['es2022'] },
  bundler: { module: 'preserve', lib: ['es2022', 'dom'], noEmit: true },
};

const BUNDLES = { esm: 'bundle.mjs', cjs: 'bundle.cjs' };

/**
 * Type-checks `jobs/NAME.ts` against the installed package, then runs it as ESM and as CJS, both as
 * it is and bundled by esbuild.
 */
export function useLibrary(project: Project, name: string): void {
  const job = readFileSync(new URL(`jobs/${name}.ts`, import.meta.url), 'utf8');
  const files = ['job.mts', 'job.cts'];
  for (const file of files) project.write(file, `${job}\nmain().then(() => console.log('done'));`);
  for (const [moduleResolution, settings] of Object.entries(SETTINGS)) {
    const compilerOptions = {
      ...settings,
      moduleResolution,
      target: 'es2022',
      strict: true,
      skipDefaultLibCheck: true,
      types: ['node'],
      typeRoots: [join(TOOLS, '@types')],
    };
    project.write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    project.node(join(TOOLS, 'typescript/bin/tsc'));
  }
  for (const file of ['job.mjs', 'job.cjs']) assert.equal(project.node(file), 'done\n');
  for (const [format, outfile] of Object.entries(BUNDLES)) {
    buildSync({
      absWorkingDir: project.folder,
      entryPoints: ['job.mjs'],
      outfile,
      format: format as Format,
      bundle: true,
      platform: 'node',
      // Its modules await at their top level, in a cycle, which esbuild cannot put in one file.
      external: ['libxml2-wasm'],
      logLevel: 'error',
    });
    assert.equal(project.node(outfile), 'done\n');
  }
}
