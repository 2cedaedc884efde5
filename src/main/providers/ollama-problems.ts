import { messageOf, StetError, type Problem } from '../../shared/problem.ts';

function statusOf(error: unknown): number | undefined {
  const status = error instanceof Error && 'status_code' in error ? error.status_code : undefined;
  return typeof status === 'number' ? status : undefined;
}

export function notRunning(address: URL, error: unknown): StetError {
  return new StetError({
    code: 'unreachable',
    message: `Ollama is not running at ${address.host}.`,
    hint: 'Start Ollama, or get it from ollama.com, and try again.',
    detail: messageOf(error instanceof Error ? (error.cause ?? error) : error),
  });
}

function explain(
  status: number | undefined,
  said: string,
  model: string | undefined,
): Omit<Problem, 'detail'> {
  if (status === 404 && model !== undefined && /model/i.test(said)) {
    return {
      code: 'model-missing',
      message: `Ollama does not have the model “${model}”.`,
      hint: `Run “ollama pull ${model}”, or choose another model.`,
    };
  }
  if (status === 404 || (model === undefined && status === undefined)) {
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
  if (status === undefined) {
    return {
      code: 'broken-stream',
      message: 'Ollama’s reply broke off.',
      hint: 'Try again. If it keeps happening, restart Ollama.',
    };
  }
  return {
    code: 'provider-failed',
    message: 'Ollama could not answer.',
    hint: 'Try again. If it keeps happening, restart Ollama.',
  };
}

export function ollamaProblem(error: unknown, model?: string): StetError {
  if (error instanceof StetError) return error;
  const status = statusOf(error);
  const detail = messageOf(error);
  return new StetError({
    ...explain(status, detail, model),
    detail,
    ...(status !== undefined && { cause: { providerStatusCode: status } }),
  });
}
