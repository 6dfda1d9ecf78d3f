import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

interface Manifest {
  name: string;
  version: string;
  license?: string | { type: string };
  author?: string | { name: string };
}

/** An esbuild plugin that writes the licences of the packages in its bundles beside them. */
export function bundledLicenses(): Plugin {
  const packages = new Set<string>();
  return {
    name: 'bundled-licenses',
    setup({ initialOptions: options, onEnd }) {
      options.metafile = true;
      onEnd(({ metafile }) => {
        if (!metafile) return;
        const base = options.absWorkingDir ?? '.';
        const folders = Object.values(metafile.outputs)
          .flatMap((output) => Object.keys(output.inputs))
          .flatMap((input) => /[^:]*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
        for (const folder of folders) packages.add(resolve(base, folder));
        const notices = [...packages].map(noticeOf);
        const target = resolve(base, options.outdir ?? 'dist');
        mkdirSync(target, { recursive: true });
        // With LICENSE in its name, pnpm would pack it in place of our own licence.
        writeFileSync(join(target, 'THIRD-PARTY-NOTICES.txt'), notices.sort().join('\n\n'));
      });
    },
  };
}

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json')) as Manifest;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => read(entry.name));
  const kind = (typeof license === 'object' ? license.type : license) ?? 'no licence named';
  const holder = (typeof author === 'object' ? author.name : author) ?? 'its authors';
  const body = texts.join('\n\n') || `By ${holder}. The package ships no licence text.`;
  return `===== ${name} ${version} (${kind}) =====\n\n${body}\n`;
}
