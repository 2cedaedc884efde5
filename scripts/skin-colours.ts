import type { Plugin } from 'vite';

const COLOUR = /#(?:[\da-f]{3}){1,2}\b|rgba?\(\d+, \d+, \d+(?:, [\d.]+)?\)/gi;
const DECLARATION = /^\s+[\w-]+: .*;$/gm;

function channelsOf(colour: string): number[] {
  if (!colour.startsWith('#')) return (colour.match(/[\d.]+/g) ?? []).map(Number);
  const digits = colour.length === 4 ? colour.slice(1).replace(/./g, '$&$&') : colour.slice(1);
  return (digits.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
}

const mix = (token: string, share: number, other: string): string =>
  share >= 1 ? token : `color-mix(in srgb, ${token} ${Math.round(Math.max(share, 0) * 100)}%, ${other})`;

/** The skin's greys run from its ink (#222f3e) to white, and its blues are shades of #006ce7. */
function inTokens(colour: string): string {
  const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(colour);
  let solid = mix('var(--ink)', (255 - red) / 221, 'var(--surface)');
  if (blue - red > 35) {
    solid =
      red > 60
        ? mix('var(--accent)', (255 - red) / 400, 'var(--surface)')
        : mix('var(--accent)', blue / 231, 'var(--ink)');
  } else if (red - green > 20) {
    solid = mix('var(--danger)', (255 - green) / 220, 'var(--surface)');
  }
  return mix(solid, alpha, 'transparent');
}

/** Dresses TinyMCE's skin in our design tokens as it is bundled, which also gives it light and dark. */
export function skinColours(): Plugin {
  const isDropShadow = (line: string): boolean => line.includes('shadow') && line.includes('rgba(');
  return {
    name: 'stet:skin-colours',
    enforce: 'pre',
    transform: (css, id) =>
      id.endsWith('/oxide/skin.css')
        ? css.replace(DECLARATION, (line) =>
            isDropShadow(line) || line.includes('url(') ? line : line.replace(COLOUR, inTokens),
          )
        : undefined,
  };
}
