/** A failure in a writer's words. It crosses every transport as plain data. */
export interface Problem {
  code: string;
  /** The cause. */
  message: string;
  /** The remedy. */
  hint?: string;
  /** What the system or the service said, for those who want it. */
  detail?: string;
  cause?: { providerStatusCode: number };
  /** How long a service that is `busy` asked to be left alone. */
  retryAfterMs?: number;
}

export class StetError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function toProblem(error: unknown): Problem {
  if (error instanceof StetError) return error.problem;
  return {
    code: 'unexpected',
    message: 'Something went wrong.',
    hint: 'Try again.',
    detail: messageOf(error),
  };
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof StetError && error.problem.code === code;
}

export function oneLine({ code, message, hint, detail }: Problem): string {
  return [message, code === 'unexpected' ? detail : hint].filter(Boolean).join(' ').replace(/\s+/g, ' ');
}
