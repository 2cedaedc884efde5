import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { rendererFolder } from './locations.ts';

/** The window runs our scripts only, and reaches nothing but us. TinyMCE needs the inline styles. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

// The build makes nothing else, so no path that could leave the folder needs to be understood.
const BUILT_FILE = /^\/(?:assets\/)?\w[\w.-]*$/;

/** Serves the built window, for the desktop's scheme and for browser mode alike. */
export async function appFile({ url }: Request): Promise<Response> {
  const { pathname } = new URL(url);
  const path = pathname === '/' ? '/index.html' : pathname;
  const type = BUILT_FILE.test(path) ? TYPES[extname(path)] : undefined;
  const body = type && (await readFile(join(rendererFolder, path)).catch(() => undefined));
  if (!type || !body) return new Response('Not found', { status: 404 });
  return new Response(body, {
    headers: {
      'Content-Type': type,
      'Content-Security-Policy': POLICY,
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'no-referrer',
    },
  });
}
