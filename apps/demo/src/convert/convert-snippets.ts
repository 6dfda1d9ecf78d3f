import {
  commandLine,
  literal,
  optionsArgument,
  type Options,
  type Snippets,
} from '../code/snippets.js';
import { downloadName, givenNames, isZipped } from '../file-names.js';
import type { Input } from '../jobs/protocol.js';

/** The command and the program that write the same file as this download. `schemaName` is the main XSD. */
export function convertSnippets(
  { files, conversion, format }: Input<'convert'>,
  schemaName?: string,
): Snippets {
  const { mapping, xsd, ...choices } = conversion;
  const names = givenNames(files);
  const output = downloadName(files, format, conversion);
  const schema = xsd && (schemaName ?? xsd[0]!.name);
  const options = { ...choices, format: isZipped(format, conversion) ? format : undefined };
  // A name with no extension might be taken for a command.
  const command = names[0]!.includes('.') ? undefined : 'convert';

  const call = conversion.tables ? 'convertFilesToTables' : 'convertFiles';
  const convert = (rest: string): string =>
    `await ${call}(${literal(names.length === 1 ? names[0]! : names)}, ${literal(output)}${rest});`;
  const forCall = { ...options, tables: undefined };
  let program = [
    `import { ${call} } from '@xmltab/io/node';`,
    '',
    convert(optionsArgument(forCall)),
  ];
  if (mapping) {
    const given = `mapping: readFileSync(${literal(mapping.name)})`;
    program = [READ_FILE, program[0]!, '', convert(optionsArgument(forCall, given))];
  } else if (schema) {
    const { encoding, recover, truncate, format } = options;
    program = [
      ...schemaLines(schema, names, call, { ...choices, truncate: undefined }),
      convert(optionsArgument({ encoding, recover, truncate, format }, 'mapping')),
    ];
  }
  return {
    command: commandLine(
      command,
      names,
      { mapping: mapping?.name, xsd: schema, ...options },
      output,
    ),
    program: program.join('\n'),
  };
}

const READ_FILE = "import { readFileSync } from 'node:fs';";

/** The start of a program, which makes a `mapping` of a schema. */
function schemaLines(
  schema: string,
  inputs: readonly string[],
  call: string,
  options: Options,
): string[] {
  return [
    READ_FILE,
    "import { pathToFileURL } from 'node:url';",
    "import { readXsd, readXsdMapping } from '@xmltab/core/xsd';",
    "import { folderResolver } from '@xmltab/document/node';",
    `import { ${call}, resolveSources } from '@xmltab/io/node';`,
    '',
    `const xsd = readXsd(readFileSync(${literal(schema)}), {`,
    `  url: pathToFileURL(${literal(schema)}).href,`,
    "  resolve: folderResolver('.'),",
    '});',
    `const { sources, several } = await resolveSources(${literal(inputs)});`,
    `const mapping = await readXsdMapping(xsd, several ? sources : sources[0]!${optionsArgument(options)});`,
  ];
}
