/*
 * One piece of code serves both `tableToXml`, which may not wait, and `streamXml`, which must.
 * It is written as generators that yield finished XML, or a promise that they need settled. With
 * tables in memory they never yield a promise. Empty text only lets the caller hear of progress.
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

/** Runs `task`, and hands its XML to `take` rather than on. */
export function* diverted<Result>(task: Task<Result>, take: (text: string) => Task): Task<Result> {
  let step = task.next();
  while (!step.done) {
    const { value } = step;
    if (typeof value === 'string') {
      yield* take(value);
      step = task.next();
      continue;
    }
    let result: unknown;
    try {
      result = yield value;
    } catch (error) {
      step = task.throw(error);
      continue;
    }
    step = task.next(result);
  }
  return step.value;
}
