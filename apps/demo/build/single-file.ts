// The site as one HTML file. It holds the very chunks of the site, so a worker still loads only the
// libraries that its job needs, and one that awaits at its top level stays a module of its own.
import { createHash } from 'node:crypto';
import { MODULES_ID, RESOLVER } from '../src/offline/names.js';
import { bundleScript, NOTICES, type Assets } from './bundle.js';
import { htmlOf } from './html.js';

export async function singleFileOf(assets: Assets): Promise<string> {
  const starter = await bundleScript('embedded-worker', {});
  const script = await bundleScript('embedded-page', { WORKER_SCRIPT: starter });
  const style = String(assets.get('page.css')).replace(
    /\.\/([\w-]+\.woff2)/g,
    (_, font: string) => `data:font/woff2;base64,${assets.get(font)!.toString('base64')}`,
  );
  // Only `</script` and `<!--` mean anything to HTML inside a script.
  const modules = JSON.stringify(modulesOf(assets)).replace(/<(?=\/script|!--)/gi, '\\u003c');
  const notices = String(assets.get(NOTICES)).replace(/--(?=!?>)/g, '- -');
  return htmlOf({
    allowed: {
      script: `${hashOf(script)} blob:`,
      worker: 'blob:',
      style: hashOf(style),
      font: 'data:',
    },
    head: `<style>${style}</style>`,
    body: [
      `<!--\n${notices}\n-->`,
      `<script type="application/json" id="${MODULES_ID}">${modules}</script>`,
      `<script>${script}</script>`,
    ].join('\n'),
  });
}

/** Each module as `link.ts` takes it: its code, cut at the names of the modules that it imports. */
function modulesOf(assets: Assets): Record<string, string[]> {
  const names = [...assets.keys()].filter((name) => name.endsWith('.js'));
  const specifier = `"\\./(${names.join('|').replaceAll('.', '\\.')})"`;
  const partsOf = (code: string): string[] =>
    code
      .replace(new RegExp(`\\bimport\\(${specifier}\\)`, 'g'), `import(${RESOLVER}("$1"))`)
      .split(new RegExp(specifier));
  return Object.fromEntries(names.map((name) => [name, partsOf(String(assets.get(name)))]));
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
