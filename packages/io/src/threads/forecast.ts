/** A forecast rests on at least this many milliseconds, as the first ones are slow. */
const LEAST_MEASURED = 150;

/** Says how long the rest of some work will take, from the pace so far. */
export class Forecast {
  private start: { readonly time: number; readonly fraction: number } | undefined;

  /**
   * The milliseconds that are left at `time`, when `fraction` is done; 0 until that can be told. Work
   * of unknown size is taken to last as long again.
   */
  timeLeft(time: number, fraction = 0): number {
    const start = (this.start ??= { time, fraction });
    const taken = time - start.time;
    if (taken < LEAST_MEASURED) return 0;
    const done = fraction - start.fraction;
    return done > 0 ? (taken * (1 - fraction)) / done : taken;
  }
}
