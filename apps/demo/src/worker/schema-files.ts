import { readXsd, type Xsd, type XsdOptions } from '@xmltab/core/xsd';
import { bytesOf } from './file-bytes.js';

/** A schema that was handed over as one or more files. */
export interface SchemaFiles {
  /** The file that no other refers to, which is the one to name in a command. */
  readonly main: File;
  readonly bytes: Uint8Array;
  /** How its includes and imports are found: by name, as a browser tells of no folders. */
  readonly options: XsdOptions;
  readonly xsd: Xsd;
}

export async function schemaOf(files: readonly File[]): Promise<SchemaFiles> {
  const contents = new Map<string, Uint8Array>();
  for (const file of files) contents.set(nameIn(file.name), await bytesOf(file));
  const main = mainOf(files, contents);
  const bytes = contents.get(nameIn(main.name))!;
  const options = {
    file: main.name,
    url: encodeURIComponent(nameIn(main.name)),
    resolve: (url: string) => contents.get(nameIn(url)) ?? contents.get(nameIn(unescaped(url))),
  };
  return { main, bytes, options, xsd: readXsd(bytes, options) };
}

/** Of the files that the fewest others name, the one that names the most. */
function mainOf(files: readonly File[], contents: ReadonlyMap<string, Uint8Array>): File {
  const references = new Map(Array.from(contents, ([name, bytes]) => [name, referencesIn(bytes)]));
  const ranked = files.map((file) => {
    const name = nameIn(file.name);
    const namedBy = [...references.values()].filter((names) => names.includes(name)).length;
    return { file, namedBy, names: references.get(name)!.length };
  });
  return ranked.sort((a, b) => a.namedBy - b.namedBy || b.names - a.names)[0]!.file;
}

function referencesIn(schema: Uint8Array): string[] {
  const found = new TextDecoder().decode(schema).matchAll(/schemaLocation\s*=\s*(["'])(.*?)\1/g);
  return Array.from(found, (match) => nameIn(unescaped(match[2]!)));
}

function nameIn(path: string): string {
  return path.replace(/.*[/\\]/s, '');
}

function unescaped(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
