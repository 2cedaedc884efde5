/** How long a call to a tool may take. */
export const DEFAULT_TOOL_SECONDS = 60;
export const MAX_TOOL_SECONDS = 3600;
