import { ZodError } from 'zod';
import { messageOf, StetError, type Problem } from '../../shared/problem.ts';

function statusOf(error: unknown): number | undefined {
  const status = error instanceof Error && 'status_code' in error ? error.status_code : undefined;
  return typeof status === 'number' ? status : undefined;
}

// Something was listening, or the connection could not have been cut.
const DROPPED = new Set<unknown>(['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE']);

const BROKE_OFF = {
  code: 'broken-stream',
  message: 'Ollama’s reply broke off.',
  hint: 'Try again. If it keeps happening, restart Ollama.',
};

/** A request that got no response at all. */
export function connectionProblem(address: URL, error: unknown): StetError {
  const cause = error instanceof Error ? (error.cause ?? error) : error;
  const detail = messageOf(cause);
  if (cause instanceof Error && 'code' in cause && DROPPED.has(cause.code))
    return new StetError({ ...BROKE_OFF, detail });
  return new StetError({
    code: 'unreachable',
    message: `Ollama is not running at ${address.host}.`,
    hint: 'Start Ollama, or get it from ollama.com, and try again.',
    detail,
  });
}

function explain(error: unknown, model: string | undefined): Omit<Problem, 'detail'> {
  const status = statusOf(error);
  const said = messageOf(error);
  if (status === 404 && model !== undefined && /model/i.test(said)) {
    return {
      code: 'model-missing',
      message: `Ollama does not have the model “${model}”.`,
      hint: `Run “ollama pull ${model}”, or choose another model.`,
    };
  }
  if (status === 404 || error instanceof SyntaxError || error instanceof ZodError) {
    return {
      code: 'unreachable',
      message: 'The server at Ollama’s address is not Ollama.',
      hint: 'Check OLLAMA_HOST.',
    };
  }
  if (status === 401 || status === 403) {
    return {
      code: 'not-allowed',
      message: 'Ollama refused the request.',
      hint: 'Sign in to Ollama, or choose a local model.',
    };
  }
  if (/context (?:length|size|window)|too long/i.test(said)) {
    return {
      code: 'overflow',
      message: 'The text is too long for this model.',
      hint: 'Choose a model with a larger window.',
    };
  }
  if (/more system memory|out of memory/i.test(said)) {
    return {
      code: 'out-of-memory',
      message: 'This computer has too little free memory for the model.',
      hint: 'Close other programs, or choose a smaller model.',
    };
  }
  if (status === undefined) return BROKE_OFF;
  return {
    code: 'provider-failed',
    message: 'Ollama could not answer.',
    hint: 'Try again. If it keeps happening, restart Ollama.',
  };
}

export function ollamaProblem(error: unknown, model?: string): StetError {
  if (error instanceof StetError) return error;
  const status = statusOf(error);
  return new StetError({
    ...explain(error, model),
    detail: messageOf(error),
    ...(status !== undefined && { cause: { providerStatusCode: status } }),
  });
}
