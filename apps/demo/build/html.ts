import { readFileSync } from 'node:fs';

interface Parts {
  /** What the Content-Security-Policy allows. All else is refused, and so is every connection. */
  readonly allowed: Readonly<Record<'script' | 'worker' | 'style' | 'font', string>>;
  readonly head: string;
  readonly body?: string;
}

/** `index.html` with its blanks filled in. */
export function htmlOf({ allowed, head, body = '' }: Parts): string {
  const policy = [
    "default-src 'none'",
    `script-src ${allowed.script} 'wasm-unsafe-eval'`,
    `worker-src ${allowed.worker}`,
    `style-src ${allowed.style}`,
    `font-src ${allowed.font}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  const svg = readFileSync(new URL('../src/icon.svg', import.meta.url), 'base64');
  const blanks = { policy, icon: `data:image/svg+xml;base64,${svg}`, head, body };
  const template = readFileSync(new URL('index.html', import.meta.url), 'utf8');
  return template.replace(/\{\{(\w+)\}\}/g, (_, name: keyof typeof blanks) => blanks[name]);
}
