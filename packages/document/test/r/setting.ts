import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { FILES } from './inputs.js';

export interface Setting {
  DIR: string;
  SERVER: string;
  close(): void;
}

/** One call made in both languages. With `differs`, ours gives that other value on purpose. */
export type Case = [
  name: string,
  r: string,
  ours: (setting: Setting) => unknown,
  differs?: { gives: unknown; because: string },
];

export async function openSetting(): Promise<Setting> {
  const DIR = mkdtempSync(join(tmpdir(), 'xmltab-r-'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(DIR, name), text);
  writeFileSync(join(DIR, 'small.xml.gz'), gzipSync(FILES['small.xml']));
  const server = createServer((request, response) => {
    response.end(FILES[request.url!.slice(1) as keyof typeof FILES]);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    DIR,
    SERVER: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close().closeAllConnections();
      rmSync(DIR, { recursive: true });
    },
  };
}
