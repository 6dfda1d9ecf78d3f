// A page on `file://` may load no other file, so the single file makes its modules from blobs.
import { RESOLVER } from './names.js';

/** By file name: stretches of code, and between them the names of the modules that it imports. */
export type Modules = Readonly<Record<string, readonly (Blob | string)[]>>;

export function scriptAddress(...parts: BlobPart[]): string {
  return URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));
}

/** Runs one of the modules. Each other gets its address when it is first imported. */
export async function runModule(modules: Modules, entry: string): Promise<void> {
  const addresses = new Map<string, string>();
  const addressOf = (name: string): string => {
    if (!addresses.has(name)) {
      const parts = modules[name]!.map((part) =>
        typeof part === 'string' ? JSON.stringify(addressOf(part)) : part,
      );
      addresses.set(name, scriptAddress(...parts));
    }
    return addresses.get(name)!;
  };
  Object.assign(globalThis, { [RESOLVER]: addressOf });
  await import(addressOf(entry));
}
