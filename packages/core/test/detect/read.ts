import { detectRecords, findKeyedFields, Profile, xpathFromPath } from '@xmltab/core/engine';
import { FIRST_TOKEN, Tape, XmlParser } from '@xmltab/core/xml';

/** Profiles some inputs. With `isCut`, the last stops short, as a sample does. */
export function profiled(inputs: string | string[], isCut = false) {
  const tape = new Tape();
  const all = [inputs].flat();
  all.forEach((xml, index) => {
    const parser = new XmlParser(tape);
    parser.write(xml);
    if (isCut && index === all.length - 1) parser.flush();
    else parser.end();
  });
  const profile = new Profile();
  profile.read(tape, FIRST_TOKEN, tape.length);
  return { profile, tape };
}

export function recordsIn(inputs: string | string[], isCut = false, isTidy = false) {
  const { profile, tape } = profiled(inputs, isCut);
  return detectRecords(profile, tape.paths, isTidy).expression;
}

/** The keyed fields of the records named `row`, by path. */
export function keyedIn(xml: string) {
  const keyed = findKeyedFields(profiled(xml).profile, (path) => path.local === 'row');
  return Object.fromEntries([...keyed].map(([path, field]) => [xpathFromPath(path), field]));
}
