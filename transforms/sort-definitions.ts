import type { SortDefinitionsOptions } from '../src/config/config.js';
import { insertBlockAfter, permute, removeBlocks } from '../src/edits/blocks.js';
import { insert, type Part } from '../src/engine/edits.js';
import type { Document, Finding } from '../src/engine/transform.js';
import { definitionsOf, winningDefinitions } from '../src/markdown/definitions.js';
import { countLineBreaks, runsOf } from '../src/markdown/lines.js';
import type { Outline } from '../src/markdown/outline.js';
import { regionsOf } from '../src/markdown/regions.js';
import { startingIn, type Span } from '../src/markdown/span.js';
import type { ClassTree } from '../src/structure/class-tree.js';
import { isCommentStyle, movableEntries, type Entry } from '../src/structure/definition-entries.js';
import { quoted } from '../src/structure/labels.js';
import { leadStart } from '../src/structure/lead-in.js';
import { classTreeOf } from '../src/structure/trees.js';
import { mostCommon } from '../src/support/collections.js';
import type { ReadmeTransform } from './context.js';

type Compare = (first: Entry, second: Entry) => number;

function comparison({ algorithm }: SortDefinitionsOptions): Compare {
  // English has no tailoring, so this is Unicode's own order on every machine.
  const collator = new Intl.Collator('en', { numeric: true });
  const sign = algorithm === 'numeric-first' ? -1 : 1;
  const group = (label: string): number => (/^\p{Nd}+$/u.test(label) ? sign : 0);
  return ({ definition: { label: first } }, { definition: { label: second } }) =>
    group(first) - group(second) || collator.compare(first, second);
}

function duplicates(outline: Outline): Finding[] {
  const definitions = definitionsOf(outline).filter(
    (definition) => definition.block.kind === 'definition' && !isCommentStyle(definition),
  );
  const winners = winningDefinitions(definitions);
  return definitions
    .filter((definition) => winners.get(definition.label) !== definition)
    .map(({ block, label }) => ({
      at: block.start,
      message: `${quoted(label.toLowerCase())} is defined again, and only the first counts. Remove one by hand.`,
    }));
}

function sorted(entries: Entry[], compare: Compare): Finding[] {
  const order = entries.toSorted(compare);
  const first = entries.find((entry, index) => entry !== order[index]);
  const message = 'These definitions are out of order. Sort them.';
  return first
    ? [{ at: first.definition.block.start, message, edits: permute(entries, order) }]
    : [];
}

/** The `links` section ahead of any generated region, or else the definitions that end the text. */
function homeOf(outline: Outline, { sections }: ClassTree): Span {
  const end = outline.text.length;
  const links = sections.findLast(({ name }) => name === 'links');
  if (!links) return { start: leadStart(outline, end, ['definition', 'comment']), end };
  const [region] = startingIn(regionsOf(outline).spans, links.body);
  return { start: links.body.start, end: region?.start ?? links.body.end };
}

function gathered({ text }: Document, entries: Entry[], home: Span): Finding[] {
  const strays = entries.filter(({ start, end }) => end <= home.start || start >= home.end);
  const [firstStray] = strays;
  if (!firstStray) return [];

  const gaps = runsOf(text, entries).flatMap((run) =>
    run.slice(1).map((entry, index) => countLineBreaks(text, run[index]?.end ?? 0, entry.start)),
  );
  const gap = '\n'.repeat(Math.min(mostCommon(gaps) ?? 1, 2));
  const last = entries.findLast(({ start, end }) => end > home.start && start < home.end);
  const removals = removeBlocks(text, strays);
  const parts = strays.flatMap(({ start, end }): Part[] => [gap, { start, end }]);
  const arrival = last ? insert(last.end, parts) : insertBlockAfter(text, home.end, parts.slice(1));
  const message = 'Some definitions stand apart from the end. Gather them there.';
  return [{ at: firstStray.definition.block.start, message, edits: [...removals, arrival] }];
}

export const sortDefinitions: ReadmeTransform = {
  id: 'sort-definitions',
  description: 'Gathers and sorts link definitions.',

  run(document, { template, sortDefinitions: options }) {
    const { text, outline, isLocked } = document;
    const entries = movableEntries(outline, isLocked);
    const compare = comparison(options);
    if (options.placement === 'in-place') {
      return [
        ...runsOf(text, entries).flatMap((run) => sorted(run, compare)),
        ...duplicates(outline),
      ];
    }
    const tree = classTreeOf(outline, template);
    if (!tree.isSound) return duplicates(outline);
    const gathering = gathered(document, entries, homeOf(outline, tree));
    return [
      ...(gathering.length > 0 ? gathering : sorted(entries, compare)),
      ...duplicates(outline),
    ];
  },
};
