/*
 * The kernel's loop: text, a piece of markup, text, and so on. Text is consumed as far as it goes,
 * and markup whole or not at all. A zero byte after the input stops every loop, so none of them
 * checks for the end.
 */
import { Ascii } from '../../src/xml/bytes/ascii';
import { Exit } from '../../src/xml/scanner/exit';
import { sameBytes } from '../blocks';
import { copyLiteral, copyQuoted, copyText } from './characters';
import { TOKENS, TOKENS_LIMIT } from './layout';
import { Output, putClose, putOpen } from './output';
import {
  childSpellingEnd,
  isAt,
  nameEnd,
  readAttributes,
  resetDefaultsRoom,
  skipBlanks,
} from './start-tag';
import { bytesOf, Element, lookUp, Spelling } from './vocabulary';

const COMMENT_START: u32 = 0x2d2d213c; // <!--
const CDATA_START: u64 = 0x5b41544144435b21; // ![CDATA[

/** How the last run ended. */
export class Outcome {
  static exit: Exit = Exit.Stuck;
  /** The byte at which it got stuck. */
  static fault: usize = 0;
  /** The `Open` token of the innermost element that it left open, or 0. */
  static open: usize = 0;
  static comments: i32 = 0;
}

/** Starts a stretch of tape whose values go to `values`, and will stand at `index` on the tape. */
export function begin(values: usize, index: usize, hasText: i32): void {
  Output.token = TOKENS;
  Output.value = values;
  Output.valueShift = index - values;
  Output.hasText = hasText;
  Output.lines = 0;
  Outcome.comments = 0;
  resetDefaultsRoom();
}

/** Reads the content of `element` from `at`, and returns the address at which it stopped. */
export function readContent(at: usize, element: Element, takesSections: bool): usize {
  let open: usize = 0;
  // Where the spelling that is expected next is kept.
  let guess = firstChildOf(element);
  while (true) {
    if (load<u8>(at) !== Ascii.Less) {
      at = copyText(at);
      if (load<u8>(at) !== Ascii.Less) return stuck(at, at, open);
    }
    const second = load<u8>(at, 1);
    if (second === Ascii.Slash) {
      const end = readEndTag(at + 2, element);
      if (end === 0) return stuck(at, Outcome.fault, open);
      if (open === 0) return leave(Exit.Closed, end, open);
      at = end;
    } else if (second === Ascii.Bang) {
      const end = takesSections ? readSection(at) : failAt(at);
      if (end === 0) return stuck(at, Outcome.fault, open);
      at = end;
      continue;
    } else {
      const token = Output.token;
      const end = readStartTag(at + 1, element, guess, open);
      if (end === 0) return leave(Exit.NewTag, at, open);
      open = token;
      element = load<Spelling>(guess).element;
      guess = firstChildOf(element);
      at = end + 1;
      if (load<u8>(end) === Ascii.Greater) continue;
      at++;
    }
    open = putClose(element.tagBits, open);
    guess = changetype<usize>(element) + offsetof<Element>('nextSibling');
    element = element.parent;
  }
}

/** Copies the value after the quote at `at`, and returns the address at which it stopped. */
export function readQuoted(at: usize): usize {
  return copyQuoted(at + 1, load<u8>(at));
}

@inline
function firstChildOf(element: Element): usize {
  return changetype<usize>(element) + offsetof<Element>('firstChild');
}

/**
 * Writes the start tag whose name is at `at`, leaves its spelling in `guess`, and returns the
 * address of its `>` or `/>`, or 0.
 */
@inline
function readStartTag(at: usize, parent: Element, guess: usize, open: usize): usize {
  if (Output.token >= TOKENS_LIMIT) return 0;
  let child = load<Spelling | null>(guess);
  // The guess may be just the start of what is written. Then no attribute fits after it.
  if (child !== null && isAt(child, at)) {
    const end = readAs(child, at, open);
    if (end !== 0) return end;
  }
  child = lookUp(parent, at, childSpellingEnd(at));
  if (child === null) return 0;
  store<Spelling>(guess, child);
  return readAs(child, at, open);
}

@inline
function readAs(child: Spelling, at: usize, open: usize): usize {
  const token = Output.token;
  const value = Output.value;
  const hasText = Output.hasText;
  const lines = Output.lines;
  putOpen(child.element.tagBits, open);
  Output.lines = lines + child.lines;
  at += child.length;
  if (load<u8>(at) === Ascii.Greater && child.defaults === null) return at;
  const end = readAttributes(at, child);
  Output.hasText = 0;
  if (end === 0) undo(token, value, hasText, lines);
  return end;
}

/** Returns the address after the end tag whose name is at `at`, or 0. */
@inline
function readEndTag(at: usize, element: Element): usize {
  const length = element.nameLength;
  if (!sameBytes(at, bytesOf<Element>(element), length)) return failAt(nameEnd(at));
  at += length;
  if (load<u8>(at) === Ascii.Greater) return at + 1;
  const lines = Output.lines;
  at = skipBlanks(at);
  if (load<u8>(at) === Ascii.Greater) return at + 1;
  Output.lines = lines;
  return failAt(at);
}

/** Reads a comment or a CDATA section, and returns the address after it, or 0. */
function readSection(at: usize): usize {
  const isComment = load<u32>(at) === COMMENT_START;
  if (!isComment && load<u64>(at, 1) !== CDATA_START) return failAt(at);
  const value = Output.value;
  const hasText = Output.hasText;
  const lines = Output.lines;
  const mark = <u8>(isComment ? Ascii.Minus : Ascii.CloseBracket);
  const end = copyLiteral(at + (isComment ? 4 : 9), mark);
  if (load<u8>(end) !== mark || load<u8>(end, 2) !== Ascii.Greater) {
    undo(Output.token, value, hasText, lines);
    return failAt(end);
  }
  if (isComment) {
    undo(Output.token, value, hasText, Output.lines);
    Outcome.comments++;
  }
  return end + 3;
}

function undo(token: usize, value: usize, hasText: i32, lines: i32): void {
  Output.token = token;
  Output.value = value;
  Output.hasText = hasText;
  Output.lines = lines;
}

function failAt(fault: usize): usize {
  Outcome.fault = fault;
  return 0;
}

function stuck(at: usize, fault: usize, open: usize): usize {
  Outcome.fault = fault;
  return leave(Exit.Stuck, at, open);
}

function leave(exit: Exit, at: usize, open: usize): usize {
  Outcome.exit = exit;
  Outcome.open = open;
  return at;
}
