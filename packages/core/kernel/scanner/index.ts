// The scanner's byte loops, in AssemblyScript. `src/xml/scanner/kernel.ts` declares these exports.
import { Outcome } from './content';
import { Output } from './output';

export { begin, readContent, readQuoted } from './content';
export { DEFAULTS_ROOM, INPUT as WORK, TOKENS } from './layout';
export { childSpellingEnd, endsStartTag, nameEnd, skipBlanks } from './start-tag';
export {
  addAttribute,
  addChild,
  addDefault,
  addElement,
  addMark,
  forgetAll,
  vocabularyRoom,
} from './vocabulary';

export function exit(): i32 {
  return Outcome.exit;
}

export function fault(): usize {
  return Outcome.fault;
}

export function innermostOpen(): usize {
  return Outcome.open;
}

export function comments(): i32 {
  return Outcome.comments;
}

export function tokensEnd(): usize {
  return Output.token;
}

export function valuesEnd(): usize {
  return Output.value;
}

export function hasText(): i32 {
  return Output.hasText;
}

export function lines(): i32 {
  return Output.lines;
}
