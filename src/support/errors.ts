/** The gate could not check. The message names the cause and the remedy says what to do; the exit status is 2. */
export class GateError extends Error {
  override readonly name: string = 'GateError';
  readonly remedy: string | undefined;

  constructor(message: string, remedy?: string) {
    super(message);
    this.remedy = remedy;
  }
}

/** What to tell the user about anything thrown: never a stack trace. */
export function explain(error: unknown): string {
  if (error instanceof GateError) return error.remedy ? `${error.message}\n  = help: ${error.remedy}` : error.message;
  return error instanceof Error ? error.message : String(error);
}

/** Nothing if the code is nested so deeply that walking it overflows the stack. */
export function unlessTooDeep<Result>(walk: () => Result): Result | undefined {
  try {
    return walk();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Nothing if the work ends in a `GateError`, such as a fetch that fails. */
export function unlessFailing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof GateError) return undefined;
    throw error;
  }
}
