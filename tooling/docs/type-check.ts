import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../setup/workspace.js';

const PATH = join(ROOT, 'docs/example.mts').replaceAll('\\', '/');

let example = '';
let service: ts.LanguageService | undefined;

/** The type errors of an example. The packages' source is parsed once for all of them. */
export function typeErrorsOf(code: string): string[] {
  example = code;
  service ??= createService();
  return [...service.getSyntacticDiagnostics(PATH), ...service.getSemanticDiagnostics(PATH)].map(
    ({ start = 0, messageText }) => {
      const line = code.split('\n')[code.slice(0, start).split('\n').length - 1];
      return `${ts.flattenDiagnosticMessageText(messageText, ' ')} In: ${line}`;
    },
  );
}

function createService(): ts.LanguageService {
  const config: unknown = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  // Examples are held to plain `strict`, as most users' projects are.
  const settings = { ...options, noUncheckedIndexedAccess: false };
  const declarations = fileNames.filter((name) => name.endsWith('.d.ts'));
  return ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => settings,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [PATH, ...declarations],
    getScriptVersion: (name) => (name === PATH ? example : ''),
    getScriptSnapshot(name) {
      const text = name === PATH ? example : ts.sys.readFile(name);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
  });
}
