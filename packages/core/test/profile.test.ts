import { describe, expect, it } from 'vitest';
import { Profile, TypedProfile, xpathFromPath } from '@xmltab/core/engine';
import { compileXPath, FIRST_TOKEN, Tape, TreeBuilder, XmlParser } from '@xmltab/core/xml';
import { profiled } from './detect/read.js';
import { documentFrom } from './detect/sketch.js';

const figures = (profile: Profile) =>
  Object.fromEntries(
    profile.all
      .slice(1)
      .map(({ path, count, holders, most, filled, mixed }) => [
        xpathFromPath(path),
        [count, holders, most, filled, mixed],
      ]),
  );

describe('a profile', () => {
  it('counts occurrences, holders, the longest run, values and prose', () => {
    const xml = '<r><p k=""><a>1</a><a> </a></p><p k="x">x<b/>y<b/>z</p><p><a>2</a></p></r>';
    expect(figures(profiled(xml).profile)).toEqual({
      '/r': [1, 1, 1, 0, 0],
      '/r/p': [3, 1, 3, 1, 1],
      '/r/p/@k': [2, 2, 1, 1, 0],
      '/r/p/a': [3, 2, 2, 2, 0],
      '/r/p/b': [2, 1, 2, 0, 0],
    });
  });

  it('has roots repeat across inputs', () => {
    const { profile, tape } = profiled(['<r><a/></r>', '<r><a/></r>']);
    expect(tape.paths.nodes.slice(1).map((path) => profile.repeats(path))).toEqual([true, false]);
  });

  it('is the same however the input is cut and the tape dropped', () => {
    const xml = documentFrom('r(p*300(@id=id a?=text t=text(b*0-2=word) l*0-3(v=int)))');
    const tape = new Tape();
    const parser = new XmlParser(tape);
    const profile = new Profile();
    for (let at = 0; at < xml.length; at += 7) {
      parser.write(xml.slice(at, at + 7));
      parser.flush();
      profile.read(tape, FIRST_TOKEN, tape.length);
      tape.drop(tape.length);
    }
    const whole = profiled(xml).profile;
    expect(figures(profile)).toEqual(figures(whole));
    expect(profile.all.map(({ sample }) => sample)).toEqual(whole.all.map(({ sample }) => sample));
  });

  it('finds types from all values, and cuts an example between characters', () => {
    const rows = '<p><a> 1 </a><b>1</b></p>'.repeat(2000);
    const { tape } = profiled(`<r>${rows}<p><a>1.5</a><b>x</b><c>a${'é'.repeat(200)}</c></p></r>`);
    const profile = new TypedProfile();
    profile.read(tape, FIRST_TOKEN, tape.length);
    const leaves = tape.paths.nodes.slice(3);
    expect(leaves.map((path) => profile.typeOf(path))).toEqual(['number', 'string', 'string']);
    expect(leaves.map((path) => profile.exampleOf(path))).toEqual([
      '1',
      '1',
      `a${'é'.repeat(99)}…`,
    ]);
  });
});

describe('the XPath of a path', () => {
  it('selects that path alone, even where prefixes are rebound', () => {
    const { tape, profile } = profiled(
      `<r xmlns:x="urn:x"><a k="1" x:k="2"/><x:a><b/></x:a><x:a xmlns:x="urn:y"/>` +
        `<a xmlns="urn:'&quot;"/><x:only xml:lang="en" lang="x"/></r>`,
    );
    const { nodes, prefixes } = tape.paths;
    const builder = new TreeBuilder();
    builder.read(tape);
    const xpaths = nodes.slice(1).map((path) => xpathFromPath(path, prefixes));
    expect(xpaths).toEqual(expect.arrayContaining(['/r/x:a/b', '/r/only/@xml:lang']));
    xpaths.forEach((xpath, index) => {
      const options = { looseNames: true, namespaces: (prefix: string) => prefixes.get(prefix) };
      const count = compileXPath(`count(${xpath})`, options).evaluate(builder.document);
      expect(count, xpath).toBe(profile.of(nodes[index + 1]!).count);
    });
  });
});
