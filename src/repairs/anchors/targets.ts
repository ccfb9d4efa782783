// The places in a document that a fragment can lead to.
import { library } from '../../base/lazy.js';
import { matchesIn } from '../../base/text/lines.js';
import { spanAt } from '../../base/text/span.js';
import { parseAttributes } from '../../markdown/blocks/html.js';
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { CUSTOM_ID, getAnchorTargets, headingsBySlug } from '../../markdown/links/anchors.js';
import { getHeadingName } from '../../markdown/links/headings.js';
import type { SlugRule } from '../../markdown/links/slugs.js';

export interface Target {
  /** The fragment that leads to it. */
  slug: string;
  /** A heading's text, or else the `id`. */
  name: string;
  start: number;
  /** Only a heading has one. */
  depth: number | undefined;
}

/** GitHub's own ids, lines, footnotes, an issue's number, a site's routes, and placeholders. */
const BUILT_IN =
  /^(?:#*|top|todo|readme|folders-and-files|[\w-]+-ov-file|l\d+(?:c\d+)?(?:-l?\d+(?:c\d+)?)?|fn(?:ref)?[-:].*|file-.*|\d+|[/!?].*|:~:.*|issuecomment-\d+)$/;

/** Ids in braces or brackets, at a heading's end or on a line of their own. */
const getCustomIds = derive(
  ({ text }: Outline) =>
    new Set(
      matchesIn(text, /(?:\{[:\s]*| \[)#([^\s{}\]]+)(?:[^{}\n]*\}|\]$)/gm).map(([, id = '']) =>
        id.toLowerCase(),
      ),
    ),
);

/** A site takes `{ .wide }` off a heading before it makes the anchor. */
const getSlugsWithoutAttributes = derive(
  (outline: Outline) =>
    new Set(
      [...headingsBySlug(outline).values()]
        .map((heading) => getHeadingName(outline, heading))
        .filter((name) => name.endsWith('}'))
        .map((name) => library('github-slugger').slug(name.replace(/\s+\{[^{}]*\}$/, ''))),
    ),
);

const getTargetsByRule = derive(() => new Map<SlugRule | undefined, Target[]>());

function listHeadingTargets(outline: Outline, rule: SlugRule | undefined): Target[] {
  const seen = new Set<string>();
  return [...headingsBySlug(outline)].flatMap(([gitHubSlug, heading]) => {
    const whole = getHeadingName(outline, heading);
    const name = whole.replace(CUSTOM_ID, '');
    const slug = CUSTOM_ID.exec(whole)?.[1] ?? rule?.(name) ?? gitHubSlug;
    // Each site numbers its repeats in its own way.
    if (seen.has(slug) || slug === '') return [];
    seen.add(slug);
    return { slug, name, start: heading.start, depth: heading.depth };
  });
}

/** An id in the letter case of its tag, which other renderers do not fold. */
function asTyped({ text, markup }: Outline, slug: string, start: number): string {
  const tag = spanAt(markup, start);
  const values = tag ? parseAttributes(text, tag).map(({ value }) => value) : [];
  return values.find((value) => value.toLowerCase() === slug) ?? slug;
}

/** In document order. `rule` is that of the site which renders the document. */
export function listTargets(outline: Outline, rule: SlugRule | undefined): Target[] {
  const known = getTargetsByRule(outline).get(rule);
  if (known) return known;
  // A hash at the start of an id, or a space at its end, is the slip itself.
  const ids = [...getAnchorTargets(outline)]
    .filter(([slug]) => /^(?!#).*\S$/.test(slug) && !headingsBySlug(outline).has(slug))
    .map(([slug, start]) => ({
      slug: asTyped(outline, slug, start),
      name: slug,
      start,
      depth: undefined,
    }));
  const targets = [...listHeadingTargets(outline, rule), ...ids].sort(
    (first, second) => first.start - second.start,
  );
  getTargetsByRule(outline).set(rule, targets);
  return targets;
}

/** Whether the fragment, as `decodeSlug` gives it, works on GitHub or on the document's site. */
export function leadsSomewhere(
  outline: Outline,
  slug: string,
  rule: SlugRule | undefined,
): boolean {
  if (
    BUILT_IN.test(slug) ||
    getAnchorTargets(outline).has(slug) ||
    getCustomIds(outline).has(slug) ||
    getSlugsWithoutAttributes(outline).has(slug)
  ) {
    return true;
  }
  const unnumbered = slug.replace(/[-_]\d+$/, '');
  return (
    rule !== undefined &&
    listTargets(outline, rule).some((target) => target.slug === slug || target.slug === unnumbered)
  );
}
