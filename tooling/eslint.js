import { existsSync, readFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript';
import ts from 'typescript-eslint';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCE = ['{packages,apps}/*/src/**/*.{ts,tsx}'];
const NODE_GLOBALS = ['Buffer', 'process', 'require', '__dirname', '__filename', 'setImmediate'];

const BY_NAME = {
  regex: '^(\\.\\./)+(packages/)?(core|io|structure|reverse|document|cli|demo)/(src|dist)/',
  message: 'Import another package by its name.',
};
const CORE_ALONE = { regex: '^@xmltab/(?!core($|/))', message: 'Packages depend on core alone.' };
const NO_SELF = { regex: '^@xmltab/', message: 'core depends on no other package.' };
const NO_NODE = {
  regex: `^(node:.*|(${builtinModules.join('|')})|@xmltab/[a-z]+/node)$`,
  message: 'This code runs in browsers too. Only what src/node.ts alone reaches may use Node.',
};

/** Rules that refuse these imports, whether static or by `import()`. */
function refuse(...patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  const wildcard = { selector: 'ExportAllDeclaration', message: 'List exports by hand.' };
  const globals = patterns.includes(NO_NODE) ? NODE_GLOBALS : [];
  return {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': ['error', wildcard, ...dynamic],
    'no-restricted-globals': globals.length
      ? ['error', ...globals.map((name) => ({ name, message: NO_NODE.message }))]
      : 'off',
  };
}

/** An entry point and every file that it imports, however indirectly. */
function reachedFrom(entry) {
  const files = new Set([entry]);
  for (const file of files) {
    if (!existsSync(join(ROOT, file))) continue;
    const { importedFiles } = typescript.preProcessFile(readFileSync(join(ROOT, file), 'utf8'));
    for (const { fileName } of importedFiles.filter(({ fileName }) => fileName.startsWith('.'))) {
      files.add(posix.join(posix.dirname(file), fileName.replace(/\.js$/, '.ts')));
    }
  }
  return [...files];
}

export default defineConfig(
  // The kernel is AssemblyScript, whose decorators on functions TypeScript cannot parse.
  { ignores: ['**/dist/', '**/fixtures/', 'packages/*/kernel/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // XML's rules are about control characters, so patterns name them on purpose.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((n) => [n, false])),
    },
  },
  { files: ['**/*.cjs'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: SOURCE,
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: {
      parserOptions: {
        project: './tsconfig.json',
        tsconfigRootDir: ROOT,
      },
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Hot loops compare bytes with enum members, and two members may share a value.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/no-duplicate-enum-values': 'off',
      // `async` also turns a throw into a rejection, which an interface may promise.
      '@typescript-eslint/require-await': 'off',
      ...refuse(BY_NAME),
    },
  },
  { files: ['packages/core/src/**/*.ts'], rules: refuse(BY_NAME, NO_SELF, NO_NODE) },
  { files: ['packages/{io,document}/src/**/*.ts'], rules: refuse(BY_NAME, CORE_ALONE) },
  {
    files: [
      'packages/{structure,reverse}/src/**/*.ts',
      ...reachedFrom('packages/io/src/index.ts'),
      ...reachedFrom('packages/document/src/index.ts'),
    ],
    rules: refuse(BY_NAME, CORE_ALONE, NO_NODE),
  },
);
