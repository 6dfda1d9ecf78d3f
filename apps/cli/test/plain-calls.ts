/** A word that a shell passes on as it stands, but for its quotes. */
const WORD = String.raw`(?:[\w@%+=:,./-]|'[^']*')+`;
const CALL = String.raw`xmltab((?: +${WORD})*) *`;

/** `xmltab` replaces the shell, so each call but the last is in a subshell. */
const STEP = new RegExp(String.raw`\s*(?:\(${CALL}\) *(;|&&|$)|${CALL}$)`, 'gy');

/** Threads and connections end only with their process. */
const NEEDS_PROCESS = /--threads|:\/\//;

export interface Call {
  readonly args: string[];
  /** Whether it comes after `&&`. */
  readonly needsSuccess: boolean;
}

/** The calls in a script like `(xmltab a.xml -o t.csv) && xmltab to-xml t.csv`, if that is all it has. */
export function plainCalls(script: string): Call[] | undefined {
  const steps = [...script.matchAll(STEP)];
  if (NEEDS_PROCESS.test(script) || steps.map(([text]) => text).join('') !== script) {
    return undefined;
  }
  return steps.map(([, inSubshell, , last], index) => {
    const words = (inSubshell ?? last).match(new RegExp(WORD, 'g')) ?? [];
    return {
      args: words.map((word) => word.replaceAll("'", '')),
      needsSuccess: steps[index - 1]?.[2] === '&&',
    };
  });
}
