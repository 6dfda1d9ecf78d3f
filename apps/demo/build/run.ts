import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSite } from './site.js';

const folder = fileURLToPath(new URL('../dist', import.meta.url));
rmSync(folder, { recursive: true, force: true });
await buildSite(folder);
