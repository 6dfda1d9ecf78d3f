import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as core from '@xmltab/core';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished, vi } from 'vitest';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('../../packages/core/src/index.ts', import.meta.url))],
  bundle: true,
  globalName: 'core',
  write: false,
});
/** The body of a function that returns a copy of core, which has not compiled its kernel yet. */
const FRESH_CORE = `${outputFiles[0]!.text}; return core;`;

describe('without WebAssembly', () => {
  it('the library gives the same table', () => {
    const xml = '<r><i id="1"><n>é &amp; e</n></i><i id="2"><n>f</n></i></r>';
    const script = `
      const { rows } = new Function(fs.readFileSync(0, 'utf8'))().xmlToTable(process.argv[1]);
      console.log(JSON.stringify([typeof WebAssembly, rows]));`;
    const output = execFileSync(process.execPath, ['--jitless', '-e', script, xml], {
      input: FRESH_CORE,
      stdio: 'pipe',
    });
    expect(JSON.parse(output.toString())).toEqual(['undefined', core.xmlToTable(xml).rows]);
  });

  it('the library reads on where compiling is refused, as by a Content-Security-Policy', () => {
    const refuse = vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
      throw new WebAssembly.CompileError('Refused.');
    });
    onTestFinished(() => refuse.mockRestore());
    const fresh = new Function(FRESH_CORE)() as typeof core;
    const read = () => fresh.xmlToTable('<r><i id="1"/><i id="2"/></r>').rows;
    expect(read()).toEqual([{ id: 1 }, { id: 2 }]);
    expect(refuse).toHaveBeenCalled();
    refuse.mockClear();
    expect(read()).toEqual([{ id: 1 }, { id: 2 }]);
    expect(refuse).not.toHaveBeenCalled();
  });
});
