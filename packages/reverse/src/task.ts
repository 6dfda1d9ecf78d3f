/*
 * One piece of code serves both `tableToXml`, which may not wait, and `streamXml`, which must.
 * It is written as generators that yield finished XML, or a promise that they need settled. With
 * tables in memory they never yield a promise.
 */

export type Task<Result = void> = Generator<string | Promise<unknown>, Result, unknown>;

/** `await`, for a task. It does not pause for a value that is there already. */
export function* settled<Value>(value: Value | Promise<Value>): Task<Value> {
  return value instanceof Promise ? ((yield value) as Value) : value;
}

/** The XML of a task, as it comes. */
export async function* textsOf(task: Task): AsyncGenerator<string> {
  for (let step = task.next(); !step.done;) {
    const { value } = step;
    if (typeof value === 'string') {
      yield value;
      step = task.next();
    } else {
      step = await value.then(
        (result) => task.next(result),
        (error: unknown) => task.throw(error),
      );
    }
  }
}
