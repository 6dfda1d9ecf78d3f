import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../setup/workspace.js';

/**
 * The type errors of each example, as a module of its own. Every call reads the packages' source, so
 * give many examples to one. Keeping that source would slow all later garbage collections.
 */
export function typeErrorsOfEach(codes: readonly string[]): string[][] {
  const examples = new Map(codes.map((code, index) => [pathOf(index), code]));
  const program = programOf(examples);
  return [...examples].map(([path, code]) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start = 0, messageText }) => {
        const line = code.split('\n')[code.slice(0, start).split('\n').length - 1];
        return `${ts.flattenDiagnosticMessageText(messageText, ' ')} In: ${line}`;
      },
    );
  });
}

function pathOf(index: number): string {
  return join(ROOT, `docs/example-${index}.mts`).replaceAll('\\', '/');
}

function programOf(examples: ReadonlyMap<string, string>): ts.Program {
  const config: unknown = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  // Examples are held to plain `strict`, as most users' projects are.
  const settings = { ...options, noUncheckedIndexedAccess: false };
  const host = ts.createCompilerHost(settings);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.readFile = (name) => examples.get(name) ?? ts.sys.readFile(name);
  const declarations = fileNames.filter((name) => name.endsWith('.d.ts'));
  return ts.createProgram([...examples.keys(), ...declarations], settings, host);
}
