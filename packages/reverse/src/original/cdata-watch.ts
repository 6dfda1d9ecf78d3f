import type { TapeDriver } from '@xmltab/core/internal';

const MARK = '[CDATA[';

/** Looks for CDATA sections in what a driver is given, as a tape without markup does not show them. */
export class CdataWatch {
  /** How much of the mark the latest characters are. */
  private matched = 0;

  get hasSeen(): boolean {
    return this.matched === MARK.length;
  }

  /** `driver`, with every chunk seen here first. */
  watching(driver: TapeDriver): TapeDriver {
    const write = (chunk: Uint8Array | string): void => {
      this.see(chunk);
      driver.write(chunk);
    };
    return new Proxy(driver, {
      get(target, name) {
        const member: unknown = name === 'write' ? write : Reflect.get(target, name);
        return typeof member === 'function' ? (member.bind(target) as unknown) : member;
      },
    });
  }

  private see(chunk: Uint8Array | string): void {
    const isText = typeof chunk === 'string';
    for (let at = 0; at < chunk.length && !this.hasSeen; at++) {
      if (this.matched === 0)
        at = isText ? chunk.indexOf('[', at) : chunk.indexOf(MARK.charCodeAt(0), at);
      if (at < 0) return;
      const code = isText ? chunk.charCodeAt(at) : chunk[at];
      this.matched = code === MARK.charCodeAt(this.matched) ? this.matched + 1 : 0;
    }
  }
}
