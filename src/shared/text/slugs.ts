import Slugger from 'github-slugger';

/** The names by which Markdown's links know a document's headings, as GitHub makes them. */
export function bySlug<Heading>(
  headings: Heading[],
  textOf: (heading: Heading) => string,
): Map<string, Heading> {
  const slugger = new Slugger();
  return new Map(
    headings.map((heading) => [slugger.slug(textOf(heading).trim().replace(/\s/g, ' ')), heading]),
  );
}
