import { commandLine, literal, optionsArgument, type Snippets } from '../code/snippets.js';
import { downloadName, isZipped, stemOf } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';

/** The command and the program that write the same file as this download. */
export function convertSnippets({ files, conversion, format }: Input<'convert'>): Snippets {
  const names = files.map(({ name }) => name);
  const isFolder = isZipped(format, conversion);
  const output = isFolder ? `${stemOf(files)}-tables` : downloadName(files, format, conversion);
  const options = { ...conversion, format: isFolder ? format : undefined };
  // A name with no extension might be taken for a command.
  const command = names[0]!.includes('.') ? undefined : 'convert';
  const inputs = literal(names.length === 1 ? names[0]! : names);
  return {
    command: commandLine(command, names, options, output),
    program: [
      "import { convertFiles } from '@xmltab/io/node';",
      '',
      `await convertFiles(${inputs}, ${literal(output)}${optionsArgument(options)});`,
    ].join('\n'),
  };
}
