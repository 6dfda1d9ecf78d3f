import { fileURLToPath } from 'node:url';
import { serveFolder } from './site.js';

const site = fileURLToPath(new URL('../dist', import.meta.url));
const { address } = await serveFolder(site, { port: Number(process.env.PORT ?? 4173) });
console.log(`Open ${address} in a browser. Press Ctrl+C to stop.`);
// Stopping the server is how it ends, so npm should not report a failure.
process.on('SIGINT', () => process.exit());
