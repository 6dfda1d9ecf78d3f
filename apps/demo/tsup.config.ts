import { defineConfig } from 'tsup';
import { bundledLicenses } from '../../tooling/build/licenses.js';

export default defineConfig({
  entry: { page: 'src/page.tsx', worker: 'src/worker/worker.ts' },
  format: 'esm',
  platform: 'browser',
  target: 'es2022',
  // The packages are bundled from source. The XLSX and Parquet libraries become chunks of their own.
  tsconfig: '../../tsconfig.json',
  noExternal: [/./],
  splitting: true,
  minify: true,
  clean: true,
  publicDir: 'public',
  loader: { '.xml': 'text', '.csv': 'text', '.woff2': 'file' },
  esbuildPlugins: [bundledLicenses()],
});
