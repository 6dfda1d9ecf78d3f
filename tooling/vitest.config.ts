import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { OPTIMISE_LATER } from './setup/optimise-later.js';

const root = new URL('../', import.meta.url);
const { compilerOptions } = JSON.parse(readFileSync(new URL('tsconfig.json', root), 'utf8')) as {
  compilerOptions: { paths: Record<string, [string]> };
};

const SOURCE_HOOKS = new URL('setup/register-source-hooks.js', import.meta.url).href;

/**
 * Starts with the tests of the apps and the tooling, which are the long ones. Vitest alone knows
 * that only from an earlier run, and a long file that starts last leaves the other cores idle.
 */
class LongFilesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const packages = fileURLToPath(new URL('packages/', root)).replaceAll('\\', '/');
    const rank = ({ moduleId }: TestSpecification): number => Number(moduleId.startsWith(packages));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  root: fileURLToPath(root),
  resolve: {
    // Tests read the packages' source, so they need no build.
    alias: Object.entries(compilerOptions.paths).map(([name, [source]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: fileURLToPath(new URL(source, root)),
    })),
  },
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'tooling/test/**/*.test.ts'],
    globalSetup: 'tooling/setup/tests.js',
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    sequence: { sequencer: LongFilesFirst },
    // A worker loads and optimises the source once for all its files.
    isolate: false,
    // Node imports the source itself. Vitest would turn every use of an import into a getter's call.
    execArgv: ['--import', SOURCE_HOOKS, ...OPTIMISE_LATER],
    server: { deps: { external: [/\/packages\/\w+\/src\//, /\/apps\/cli\/dist\//] } },
    // No test leaves the machine, and reading certificates slows the start of every Node process.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
