import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../setup/workspace.js';

let examples = new Map<string, string>();
let service: ts.LanguageService | undefined;

/** The type errors of an example. */
export function typeErrorsOf(code: string): string[] {
  return typeErrorsOfEach([code])[0]!;
}

/**
 * The type errors of each example, as a module of its own. The packages' source is parsed only once,
 * but its types are worked out again by every call, so give many examples to one call.
 */
export function typeErrorsOfEach(codes: readonly string[]): string[][] {
  examples = new Map(codes.map((code, index) => [pathOf(index), code]));
  const checker = (service ??= createService());
  return [...examples].map(([path, code]) =>
    [...checker.getSyntacticDiagnostics(path), ...checker.getSemanticDiagnostics(path)].map(
      ({ start = 0, messageText }) => {
        const line = code.split('\n')[code.slice(0, start).split('\n').length - 1];
        return `${ts.flattenDiagnosticMessageText(messageText, ' ')} In: ${line}`;
      },
    ),
  );
}

function pathOf(index: number): string {
  return join(ROOT, `docs/example-${index}.mts`).replaceAll('\\', '/');
}

function createService(): ts.LanguageService {
  const config: unknown = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  // Examples are held to plain `strict`, as most users' projects are.
  const settings = { ...options, noUncheckedIndexedAccess: false };
  const declarations = fileNames.filter((name) => name.endsWith('.d.ts'));
  return ts.createLanguageService({
    ...ts.sys,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => settings,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [...examples.keys(), ...declarations],
    getScriptVersion: (name) => examples.get(name) ?? '',
    getScriptSnapshot(name) {
      const text = examples.get(name) ?? ts.sys.readFile(name);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
  });
}
