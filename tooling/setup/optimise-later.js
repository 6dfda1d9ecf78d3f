/**
 * Tests run much code a few hundred times, on which V8's optimiser would spend nearly as much
 * processor time as they take. This leaves it the hot loops. Later versions of V8 lack the flag.
 */
export const OPTIMISE_LATER = process.versions.v8.startsWith('11.3.')
  ? ['--interrupt-budget=1000000']
  : [];
