import { commandLine, literal, optionsArgument, type Snippets } from '../code/snippets.js';
import { downloadName, isZipped } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';

/** The command and the program that write the same file as this download. */
export function convertSnippets({ files, conversion, format }: Input<'convert'>): Snippets {
  const names = files.map(({ name }) => name);
  const output = downloadName(files, format, conversion);
  const options = { ...conversion, format: isZipped(format, conversion) ? format : undefined };
  // A name with no extension might be taken for a command.
  const command = names[0]!.includes('.') ? undefined : 'convert';
  const call = conversion.tables ? 'convertFilesToTables' : 'convertFiles';
  const inputs = literal(names.length === 1 ? names[0]! : names);
  const rest = optionsArgument({ ...options, tables: undefined });
  return {
    command: commandLine(command, names, options, output),
    program: [
      `import { ${call} } from '@xmltab/io/node';`,
      '',
      `await ${call}(${inputs}, ${literal(output)}${rest});`,
    ].join('\n'),
  };
}
