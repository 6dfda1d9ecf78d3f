import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

/** Serves a folder on loopback, at `port` if that is free and at any other if not. */
export async function serveFolder(folder, port = 0) {
  const server = createServer(sirv(folder, { dev: true }));
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (error.code !== 'EADDRINUSE') throw error;
    return serveFolder(folder);
  }
  return { server, address: `http://127.0.0.1:${server.address().port}/` };
}
