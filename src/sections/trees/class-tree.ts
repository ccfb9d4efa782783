// Builds the tree of `<section>` elements, as it is or as it was meant.
import { endOfTextBefore } from '../../base/text/lines.js';
import { spanAt } from '../../base/text/span.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { leadInStart } from '../../markdown/regions/lead-in.js';
import { getRegions } from '../../markdown/regions/regions.js';
import type { Step } from '../recovery/branches.js';
import { findMarkers, nameAmong, type Marker } from '../recovery/markers.js';
import { obstacleIn, tangle, type Obstacle } from '../recovery/obstacles.js';
import { parseMarkers } from '../recovery/parse.js';
import { getTokenEnd, type EndToken, type Token } from '../recovery/tokens.js';
import type { Level, Template } from '../templates/template.js';
import { groupSiblings, type Section, type Tree } from './section.js';

export interface ClassSection extends Section {
  /** The steps that open and close it. */
  opening: Step;
  closing: Step;
  open: Marker | undefined;
  close: Marker | undefined;
  comment: Marker | undefined;
  /** A `</section>` inside it that does not close it. */
  earlyClose: EndToken | undefined;
  children: ClassSection[];
}

export interface ClassTree extends Tree {
  sections: ClassSection[];
  /** The sections of all levels, in document order. */
  all: ClassSection[];
  markers: Marker[];
  /** Closing tags that close nothing. */
  orphans: EndToken[];
  /** Whether all tags stand where they belong. */
  isSound: boolean;
  /** Why the tags cannot be read at all, if so. */
  obstacle: Obstacle | undefined;
}

function startSection(step: Step, name: string, level?: Level): ClassSection {
  const open = step.kind === 'open' ? step.token.tag : undefined;
  const start = step.token.at;
  return {
    name,
    rule: level?.find(name),
    start,
    end: start,
    body: { start: open?.end ?? start, end: start },
    opening: step,
    closing: step,
    open,
    close: undefined,
    comment: undefined,
    earlyClose: undefined,
    children: [],
  };
}

/** An unclosed section ends above the lead-in of what follows, and never inside a region. */
function limitOfUnclosed(outline: Outline, section: Section, next: Token): number {
  if (next.kind !== 'open' && next.kind !== 'heading') return next.at;
  const region = spanAt(getRegions(outline).spans, next.at);
  const isLater = region && region.start >= (section.children.at(-1)?.end ?? section.body.start);
  return leadInStart(outline, isLater ? region.start : next.at);
}

function endSection(outline: Outline, section: ClassSection, step: Step): void {
  const { token } = step;
  section.closing = step;
  if (step.kind === 'close' || step.kind === 'missing-slash') {
    section.body.end = token.at;
    section.end = getTokenEnd(step.token);
  } else {
    const limit = limitOfUnclosed(outline, section, token);
    section.end = Math.max(section.body.start, endOfTextBefore(outline.text, limit));
    section.body.end = section.end;
  }
  if (step.kind === 'close') {
    section.close = step.token.tag;
    section.comment = step.token.comment;
  }
}

function buildSections(
  outline: Outline,
  steps: readonly Step[],
  template: Template | undefined,
): Pick<ClassTree, 'sections' | 'all' | 'orphans'> {
  const sections: ClassSection[] = [];
  const all: ClassSection[] = [];
  const orphans: EndToken[] = [];
  const stack: ClassSection[] = [];
  for (const step of steps) {
    const parent = stack.at(-1);
    if (step.kind === 'open' || step.kind === 'imply-open') {
      const name =
        step.kind === 'imply-open' ? step.name : nameAmong(step.token.tag.names, template);
      const level = parent ? parent.rule?.children : template?.root;
      const section = startSection(step, name, level);
      (parent?.children ?? sections).push(section);
      all.push(section);
      stack.push(section);
    } else if (step.kind === 'drop') {
      orphans.push(step.token);
      if (parent && !step.token.comment) parent.earlyClose = step.token;
    } else if (parent) {
      endSection(outline, parent, step);
      stack.pop();
    }
  }
  return { sections, all, orphans };
}

function isAsTyped(step: Step): boolean {
  return step.kind === 'open' || (step.kind === 'close' && step.token.tag !== undefined);
}

export function classTree(outline: Outline, template: Template | undefined): ClassTree {
  const markers = findMarkers(outline, template);
  const parse = parseMarkers(outline, markers, template);
  const steps = parse?.steps ?? [];
  const obstacle = parse ? obstacleIn(outline, parse) : tangle(markers);
  const { sections, all, orphans } = buildSections(outline, steps, template);
  return {
    template,
    sections,
    all,
    groups: groupSiblings(sections, all, template),
    body: { start: 0, end: outline.text.length },
    hiddenNames: [],
    markers,
    orphans,
    isSound: !obstacle && steps.every(isAsTyped),
    obstacle,
  };
}
