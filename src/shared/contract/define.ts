import type { z } from 'zod';

/** A request with one reply. */
export interface Call<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  kind: 'call';
  input: Input;
  output: Output;
}

/** A request with a series of tagged events, which the caller can abort. */
export interface Stream<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  kind: 'stream';
  input: Input;
  output: Output;
}

export type Contract = Record<string, Call | Stream>;

export function call<I extends z.ZodType, O extends z.ZodType>(input: I, output: O): Call<I, O> {
  return { kind: 'call', input, output };
}

export function stream<I extends z.ZodType, O extends z.ZodType>(input: I, output: O): Stream<I, O> {
  return { kind: 'stream', input, output };
}

type Awaitable<T> = T | Promise<T>;

/** What the main side must provide for a contract. */
export type Handlers<C extends Contract> = {
  [Name in keyof C]: (
    input: z.output<C[Name]['input']>,
    signal: AbortSignal,
  ) => C[Name] extends Call
    ? Awaitable<z.output<C[Name]['output']>>
    : AsyncIterable<z.output<C[Name]['output']>>;
};

/** What the window gets for a contract. */
export type Client<C extends Contract> = {
  [Name in keyof C]: C[Name] extends Call
    ? (input: z.input<C[Name]['input']>) => Promise<z.output<C[Name]['output']>>
    : (input: z.input<C[Name]['input']>, signal: AbortSignal) => AsyncIterable<z.output<C[Name]['output']>>;
};
