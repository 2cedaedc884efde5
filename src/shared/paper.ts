/** The countries that use US Letter, after the Unicode CLDR. */
const LETTER_REGIONS = 'BZ CA CL CO CR GT MX NI PA PH PR SV US VE'.split(' ');

export const usesLetter = (region = ''): boolean => LETTER_REGIONS.includes(region.toUpperCase());
