// The markers of widely used generators, as their own sources read them.
import { groupBy } from '../../base/collections.js';
import { byStart, type Span } from '../../base/text/span.js';
import { getComments, type Comment } from '../blocks/html.js';
import { derive, type Markup, type Outline } from '../blocks/outline.js';

export interface KnownTool {
  tool: string;
  /** Both match a comment's words. Where they have a group, it tells the tool's regions apart. */
  start: RegExp;
  end: RegExp;
  /** Whether the tool takes a start marker alone for a region to fill. */
  fillsLoneStart?: true;
  /** Whether a document may have several regions with the same markers. */
  repeats?: true;
  /**
   * Set where the start marker is an ordinary word such as `toc`, and counts only with its end
   * marker.
   */
  isPlain?: true;
}

const ACTION_DOCS = /^(action-docs-\w+ [^]*)$/;

const GENERATORS: readonly KnownTool[] = [
  { tool: 'doctoc', start: /^START doctoc\b/, end: /^END doctoc\b/ },
  {
    tool: 'markdown-toc',
    start: /^toc$/,
    end: /^toc\s*stop$/,
    fillsLoneStart: true,
    isPlain: true,
  },
  {
    tool: 'oclif',
    start: /^(usage|commands)$/,
    end: /^(usage|commands)stop$/,
    fillsLoneStart: true,
    isPlain: true,
  },
  {
    tool: 'all-contributors',
    start: /^ALL-CONTRIBUTORS-(LIST|BADGE):START/,
    end: /^ALL-CONTRIBUTORS-(LIST|BADGE):END/,
  },
  { tool: 'terraform-docs', start: /^BEGIN_TF_DOCS$/, end: /^END_TF_DOCS$/ },
  { tool: 'automd', start: /^automd:\S/, end: /^\/automd$/, repeats: true },
  { tool: 'markdown-magic', start: /^docs\s+\S/, end: /^\/docs$/, repeats: true, isPlain: true },
  { tool: 'markdown-magic', start: /^doc-gen\s+\S/, end: /^end-doc-gen$/, repeats: true },
  {
    tool: 'markdown-magic',
    start: /^AUTO-GENERATED-CONTENT:START\b/,
    end: /^AUTO-GENERATED-CONTENT:END\b/,
    repeats: true,
  },
  { tool: 'action-docs', start: ACTION_DOCS, end: ACTION_DOCS, fillsLoneStart: true },
  { tool: 'vim-markdown-toc', start: /^vim-markdown-toc(?: [a-z]+)?$/i, end: /^vim-markdown-toc$/ },
];

export interface GeneratedRegion extends Span {
  tool: string;
  opener: Markup;
  closer: Markup;
}

export interface MarkerFault {
  tool: string;
  comment: Markup;
  kind: 'no end' | 'no start' | 'twice';
}

export interface Generated {
  regions: GeneratedRegion[];
  faults: MarkerFault[];
  /** All markers of these tools, paired or not. */
  markers: Set<Markup>;
}

const ANY_MARKER = new RegExp(
  GENERATORS.flatMap(({ start, end }) => [start.source, end.source]).join('|'),
  'i',
);

function pairMarkers(generator: KnownTool, comments: readonly Comment[], found: Generated): void {
  const { tool, start, end, fillsLoneStart, repeats } = generator;
  let opener: Markup | undefined;
  let hasRegion = false;
  for (const { comment, body } of comments) {
    found.markers.add(comment);
    if (opener && end.test(body)) {
      found.regions.push({ tool, start: opener.start, end: comment.end, opener, closer: comment });
      [opener, hasRegion] = [undefined, true];
    } else if (!start.test(body)) {
      found.faults.push({ tool, comment, kind: hasRegion && !repeats ? 'twice' : 'no start' });
    } else {
      if (opener && repeats) found.faults.push({ tool, comment: opener, kind: 'no end' });
      if ((opener ?? hasRegion) && !repeats) found.faults.push({ tool, comment, kind: 'twice' });
      if (!opener || repeats) opener = comment;
    }
  }
  const isTold = found.faults.some(({ comment }) => comment === opener);
  if (opener && !fillsLoneStart && !isTold) {
    found.faults.push({ tool, comment: opener, kind: 'no end' });
  }
}

export const getGeneratedRegions = derive((outline: Outline): Generated => {
  const found: Generated = { regions: [], faults: [], markers: new Set() };
  const comments = getComments(outline).filter(({ body }) => ANY_MARKER.test(body));
  for (const generator of comments.length > 0 ? GENERATORS : []) {
    const keyOf = ({ body }: Comment): string | undefined => {
      const match = generator.start.exec(body) ?? generator.end.exec(body);
      return match ? (match[1] ?? '') : undefined;
    };
    for (const [key, own] of groupBy(comments, keyOf)) {
      const isTools =
        key !== undefined &&
        (!generator.isPlain || own.some(({ body }) => generator.end.test(body)));
      if (isTools) pairMarkers(generator, own, found);
    }
  }
  found.regions.sort(byStart);
  return found;
});
