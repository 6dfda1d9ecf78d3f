// Schemas abbreviate, and people do not: `Creditor name` should find `Cdtr.Nm`.

export interface Named {
  readonly name: string;
  readonly path: string;
  readonly documentation?: string;
}

/** How well some words describe a field. It is 0 if none of them does. */
export function likeness(text: string, { name, path, documentation = '' }: Named): number {
  const [own, around] = [wordsOf(name), wordsOf(path)];
  const typed = wordsOf(text);
  const scoreOf = (word: string): number => {
    if (own.some((each) => standsFor(each, word))) return 3;
    if (around.some((each) => standsFor(each, word))) return 2;
    return Number(word.length > 2 && `${path} ${documentation}`.toLowerCase().includes(word));
  };
  const score = typed.reduce((sum, word) => sum + scoreOf(word), 0);
  // Of two fields that have the words, the one with fewer others is meant.
  const unsaid = own.filter((each) => !typed.some((word) => standsFor(each, word))).length;
  return score === 0 ? 0 : score + 1 / (1 + unsaid) + 1 / (1 + around.length);
}

function wordsOf(text: string): string[] {
  const words = text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** Whether a word of a name starts with what was typed, or is that with letters left out. */
function standsFor(short: string, typed: string): boolean {
  if (short.startsWith(typed)) return true;
  if (short.length < 2 || short[0] !== typed[0]) return false;
  let at = 0;
  for (const letter of typed) if (letter === short[at]) at++;
  return at === short.length;
}
