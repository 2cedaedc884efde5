/** In characters. */
export const MAX_PROMPT_LENGTH = 100_000;
