/** The gate could not check. The message names the cause and the remedy says what to do; the exit status is 2. */
export declare class GateError extends Error {
    readonly name: string;
    readonly remedy: string | undefined;
    constructor(message: string, remedy?: string);
}
/** What to tell the user about anything thrown: never a stack trace. */
export declare function explain(error: unknown): string;
/** Nothing if the code is nested so deeply that walking it overflows the stack. */
export declare function unlessTooDeep<Result>(walk: () => Result): Result | undefined;
/** Nothing if the work ends in a `GateError`, such as a fetch that fails. */
export declare function unlessFailing<Result>(work: () => Result): Result | undefined;
