import { XmltabError } from '@xmltab/core';
import { badOption, option, phrase } from '@xmltab/core/internal';

export interface HttpOptions {
  /** Request headers, each as `Name: value`. They go only to the origin of the address given. */
  readonly httpHeader?: string | readonly string[];
  /** Seconds to wait for a connection or for more data. Default 30. */
  readonly httpTimeout?: number;
}

export interface HttpSettings {
  readonly headers: ReadonlyMap<string, string>;
  readonly timeout: number;
}

/** Timers overflow past this many seconds. */
const LONGEST_TIMEOUT = 2_000_000;

const SECRET_PARAMETER =
  /([?&;][^=&#]*(?:token|secret|passw(?:or)?d|pwd|signature|credential|auth|key|sig)=)[^&#]*/gi;

export function isUrl(input: string): boolean {
  return /^https?:\/\//i.test(input);
}

/** An address that is safe to print: no user name or password, and no token in its query. */
export function redactUrl(address: string): string {
  // In an address that does not parse, a password may hold any character.
  const credentials = URL.canParse(address) ? /^(\w+:\/\/)[^/?#]*@/ : /^(\w+:\/\/).*@/s;
  return address.replace(credentials, '$1').replace(SECRET_PARAMETER, '$1***');
}

export function httpSettings({ httpHeader = [], httpTimeout = 30 }: HttpOptions): HttpSettings {
  if (typeof httpTimeout !== 'number' || !(httpTimeout > 0)) {
    throw badOption('httpTimeout', 'must be a number of seconds above 0', httpTimeout);
  }
  const headers = new Map<string, string>();
  [httpHeader].flat().forEach((header, index) => {
    const match = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\t\x20-\x7e\x80-\xff]*)$/.exec(header);
    if (!match) {
      // The value is left out of the message, since it is often a secret.
      throw new XmltabError(
        'INVALID_OPTION',
        phrase`${option('httpHeader')} must be "Name: value" on one line, and number ${index + 1} is not.`,
      );
    }
    const name = match[1]!.toLowerCase();
    const earlier = headers.has(name) ? headers.get(name)! + (name === 'cookie' ? '; ' : ', ') : '';
    headers.set(name, earlier + match[2]!);
  });
  return { headers, timeout: Math.min(httpTimeout, LONGEST_TIMEOUT) };
}
