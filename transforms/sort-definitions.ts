import { mostCommon } from '../src/base/collections.js';
import { quoted } from '../src/base/spelling.js';
import { declare, insert, type Part } from '../src/base/text/edits.js';
import {
  breaksBefore,
  countLineBreaks,
  groupAdjacent,
  skipBack,
  withIndent,
  withTrailingSpaces,
} from '../src/base/text/lines.js';
import { spanAt, startingIn, type Span } from '../src/base/text/span.js';
import type { Diagnostic, Document } from '../src/engine/transform.js';
import { insertBlockAfter, permute, removeBlocks } from '../src/markdown/blocks/block-edits.js';
import {
  getDefinitions,
  indexDefinitions,
  type Definition,
} from '../src/markdown/blocks/definitions.js';
import { getTopBlocks, type Outline } from '../src/markdown/blocks/outline.js';
import { leadAbove, leadStart } from '../src/markdown/regions/lead-in.js';
import { getRegions } from '../src/markdown/regions/regions.js';
import { getTemplateBlocks } from '../src/markdown/regions/template-blocks.js';
import type { ClassTree } from '../src/sections/trees/class-tree.js';
import { getClassTree } from '../src/sections/trees/lookup.js';
import { getOptions, type ReadmeTransform } from './context.js';

interface Entry extends Span {
  definition: Definition;
}

const COMMENT_TARGET = /^(?:#|<>)(?:\s|$)/;
const VERSION_LABEL = /^(?:UNRELEASED$|V?\d+\.\d+(?:\.\d+|\.X|$))/;

/** `[//]: # (note)` is a way to write a comment. */
function isCommentStyle({ label, target }: Definition): boolean {
  return label === '//' || COMMENT_TARGET.test(target);
}

/** A comment directly above is the definition's own; so is one between spaced definitions. */
function startWithComment(outline: Outline, at: number): number {
  const { text } = outline;
  const comment = leadAbove(outline, at, ['comment']);
  if (!comment) return at;
  const next = spanAt(getTopBlocks(outline), at);
  const above = spanAt(getTopBlocks(outline), skipBack(text, comment.start) - 1);
  const isSpaced = next !== undefined && !/^\n[^\n]/.test(text.slice(next.end, next.end + 2));
  const isOwn = breaksBefore(text, at) < 2 || (above?.kind === 'definition' && isSpaced);
  return isOwn ? comment.start : at;
}

function movableEntries(outline: Outline, isLocked: (at: number) => boolean): Entry[] {
  const { text } = outline;
  const definitions = getDefinitions(outline);
  const isFixed = (definition: Definition): boolean => {
    const { block, label } = definition;
    if (block.kind === 'footnote' || block.parent || VERSION_LABEL.test(label)) return true;
    const isGenerated =
      (spanAt(getRegions(outline).spans, block.start) ??
        spanAt(getTemplateBlocks(outline), block.start)) !== undefined;
    return isGenerated || isLocked(block.start) || isCommentStyle(definition);
  };
  // Moving past a duplicate that stays would change which of the two wins.
  const fixedLabels = new Set(definitions.filter(isFixed).map(({ label }) => label));

  return definitions
    .filter(({ label }) => !fixedLabels.has(label))
    .map((definition) => {
      let start = definition.block.start;
      for (let above = startWithComment(outline, start); above < start;) {
        start = above;
        above = startWithComment(outline, start);
      }
      const end = withTrailingSpaces(text, definition.block.end);
      return { definition, start: withIndent(text, start), end };
    });
}

type Compare = (first: Entry, second: Entry) => number;

function labelOrder(putsNumbersFirst: boolean): Compare {
  // English has no tailoring, so this is Unicode's own order on every machine.
  const collator = new Intl.Collator('en', { numeric: true });
  const sign = putsNumbersFirst ? -1 : 1;
  const group = (label: string): number => (/^\p{Nd}+$/u.test(label) ? sign : 0);
  return ({ definition: { label: first } }, { definition: { label: second } }) =>
    group(first) - group(second) || collator.compare(first, second);
}

function repeatedDefinitions(outline: Outline): Diagnostic[] {
  const definitions = getDefinitions(outline).filter(
    (definition) => definition.block.kind === 'definition' && !isCommentStyle(definition),
  );
  const winners = indexDefinitions(definitions);
  return definitions
    .filter((definition) => winners.get(definition.label) !== definition)
    .map(({ block, label }) => ({
      at: block.start,
      message: `${quoted(label.toLowerCase())} is defined again, and only the first counts. Remove one by hand.`,
    }));
}

function checkSorted(entries: Entry[], compare: Compare): Diagnostic[] {
  const order = entries.toSorted(compare);
  const first = entries.find((entry, index) => entry !== order[index]);
  const message = 'These definitions are out of order. Sort them.';
  return first
    ? [
        {
          at: first.definition.block.start,
          message,
          edits: declare('move', permute(entries, order)),
        },
      ]
    : [];
}

/** Sorts each run of definitions where it stands. */
function checkEachRun(text: string, entries: Entry[], compare: Compare): Diagnostic[] {
  return groupAdjacent(text, entries).flatMap((run) => checkSorted(run, compare));
}

/** The `links` section, or else the definitions that end the text, ahead of any generated region. */
function definitionsHome(outline: Outline, { sections }: ClassTree): Span {
  const end = outline.text.length;
  const links = sections.findLast(({ name }) => name === 'links');
  const home = links?.body ?? { start: leadStart(outline, end, ['definition', 'comment']), end };
  const [region] = startingIn(getRegions(outline).spans, home);
  return { start: home.start, end: region?.start ?? home.end };
}

function checkPlacement({ text }: Document, entries: Entry[], home: Span): Diagnostic[] {
  const strays = entries.filter(({ start, end }) => end <= home.start || start >= home.end);
  const [firstStray] = strays;
  if (!firstStray) return [];

  const gaps = groupAdjacent(text, entries).flatMap((run) =>
    run.slice(1).map((entry, index) => countLineBreaks(text, run[index]?.end ?? 0, entry.start)),
  );
  const gap = '\n'.repeat(Math.min(mostCommon(gaps) ?? 1, 2));
  const last = entries.findLast(({ start, end }) => end > home.start && start < home.end);
  const removals = removeBlocks(text, strays);
  const parts = strays.flatMap(({ start, end }): Part[] => [gap, { start, end }]);
  const arrival = last ? insert(last.end, parts) : insertBlockAfter(text, home.end, parts.slice(1));
  const message = 'Some definitions stand apart from the end. Gather them there.';
  return [
    {
      at: firstStray.definition.block.start,
      message,
      edits: declare('move', [...removals, arrival]),
    },
  ];
}

export interface SortDefinitionsOptions {
  algorithm?: 'alphanumeric-first' | 'numeric-first';
  placement?: 'end' | 'in-place';
}

export const sortDefinitions: ReadmeTransform<'sort-definitions', SortDefinitionsOptions> = {
  id: 'sort-definitions',
  description: 'Gathers and sorts link definitions.',
  isOnByDefault: false,
  options: {
    schema: { algorithm: ['alphanumeric-first', 'numeric-first'], placement: ['end', 'in-place'] },
    defaults: { algorithm: 'alphanumeric-first', placement: 'end' },
  },

  run(document, context) {
    const { text, outline, isLocked } = document;
    const { algorithm, placement } = getOptions(sortDefinitions, context);
    const entries = movableEntries(outline, isLocked);
    const compare = labelOrder(algorithm === 'numeric-first');
    const repeats = repeatedDefinitions(outline);
    if (placement === 'in-place') return [...checkEachRun(text, entries, compare), ...repeats];

    const tree = getClassTree(outline, context.template);
    if (!tree.isSound) return repeats;
    const gathering = checkPlacement(document, entries, definitionsHome(outline, tree));
    return [...(gathering.length > 0 ? gathering : checkSorted(entries, compare)), ...repeats];
  },
};
