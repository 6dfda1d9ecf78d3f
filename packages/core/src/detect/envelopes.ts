import type { PathNode } from '../xml/tape/path-tree.js';
import type { ProfileSummary } from './profile-summary.js';

/** The usual content is in at least this share of the envelopes, and has this share of the weight. */
const USUAL = 0.6;
const NEARLY_ALL = 0.8;

/**
 * What the envelopes at `path` carry, if each holds one thing and no value of its own. A few that
 * carry something else, such as the sender's details, would be stray rows. Where all carry the same
 * thing the rows are right either way, and only a tidy table skips the envelope.
 */
export function contentOf(summary: ProfileSummary, path: PathNode): PathNode {
  let content = path;
  for (let envelope = path; isEnvelope(summary, envelope);) {
    const children = summary.children(envelope);
    const count = summary.count(envelope);
    const usual = children.find((child) => summary.count(child) >= count * USUAL);
    if (!usual || summary.profile.repeats(usual)) break;
    if (summary.valuesEach(usual) < 2 || summary.count(usual) < 2) break;
    const strays = children.filter((child) => child !== usual);
    const strayWeight = strays.reduce((sum, stray) => sum + summary.weight(stray), 0);
    if (summary.weight(usual) < (summary.weight(usual) + strayWeight) * NEARLY_ALL) break;
    if (strays.some((stray) => shareField(summary, usual, stray))) break;
    if (strays.length > 0 || (summary.isTidy && !isEnvelope(summary, usual))) content = usual;
    envelope = usual;
  }
  return content;
}

function isEnvelope(summary: ProfileSummary, path: PathNode): boolean {
  const held = summary.children(path).reduce((sum, child) => sum + summary.count(child), 0);
  return held <= summary.count(path) && !summary.hasOwnValue(path);
}

/** Alternatives with a field in common are variants of one thing. */
function shareField(summary: ProfileSummary, a: PathNode, b: PathNode): boolean {
  const fields = [...summary.attributes(b), ...summary.children(b)];
  return fields.some(({ isAttribute, uri, local }) => a.find(isAttribute, uri, local));
}
