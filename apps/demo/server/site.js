import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

/**
 * Serves a folder on loopback, at `port` if that is free and at any other if not. A browser may keep
 * the files of one that `isFixed`.
 */
export async function serveFolder(folder, { port = 0, isFixed = false } = {}) {
  const files = sirv(folder, isFixed ? { maxAge: 3600, immutable: true } : { dev: true });
  const server = createServer(files);
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error;
    return serveFolder(folder, { isFixed });
  }
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}
