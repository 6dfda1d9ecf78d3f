/** A document in the shape of a familiar format, with its rows (model-labelled). See `../sketch.ts`. */
export type Shape = [name: string, rows: string | string[], sketch: string];
