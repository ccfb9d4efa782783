import { isOneTypoFrom } from '../src/base/spelling.js';
import { insert, replace } from '../src/base/text/edits.js';
import {
  endsLine,
  lineEnd,
  linesIn,
  lineStart,
  matchEnd,
  skipForward,
} from '../src/base/text/lines.js';
import { sliceSpan, spanAt } from '../src/base/text/span.js';
import { ALERT_KINDS, skipAlertMarker, startsTopQuote } from '../src/markdown/blocks/alerts.js';
import { getDefinitionsByLabel, normalLabel } from '../src/markdown/blocks/definitions.js';
import { getLinePrefix, listLines } from '../src/markdown/blocks/margins.js';
import { getLeafBlocks, type Block, type Outline } from '../src/markdown/blocks/outline.js';
import {
  checkBlocks,
  costUnless,
  type BlockSymptom,
  type Excerpt,
} from '../src/repairs/candidates/blocks.js';
import { candidate, CERTAIN, guessUnless, LIKELY } from '../src/repairs/candidates/judge.js';
import type { ReadmeTransform } from './context.js';

/** `[!NOTE]`, `![Note]`, `[! NOTE]`, `[NOTE]`, `**[!NOTE]**`, and what joins it to its text. */
const NEAR_MARKER =
  /(\*\*)?(?:\[ ?[!！] ?|!\[|\[)([a-z]{3,10})[ !]?\]\1(?![([]):?[ \t]*(?:>[ \t]+)?/iy;

const UP_TO_BLANK_LINE = /.+(?:\n.*\S.*){0,100}/y;
/** A heading, a fence or a tag below an alert's text may or may not be a part of it. */
const STARTS_OWN_BLOCK = /^\s*(?:#|```|~~~|<|---|===)/;

function weighAlert({ outline }: Excerpt): number {
  const first = outline.blocks[1];
  return costUnless(first !== undefined && skipAlertMarker(outline.text, first) > 0);
}

function findBrokenMarker(outline: Outline, block: Block): BlockSymptom[] {
  const { text } = outline;
  if (!startsTopQuote(text, block) || skipAlertMarker(text, block)) return [];
  NEAR_MARKER.lastIndex = block.start;
  const [typed, , word = ''] = NEAR_MARKER.exec(text) ?? [];
  const kind = ALERT_KINDS.find((name) => isOneTypoFrom(word.toUpperCase(), name));
  if (!typed || !kind || getDefinitionsByLabel(outline).has(normalLabel(word))) return [];
  const end = block.start + typed.length;
  const isJoined = !endsLine(text, end);
  // A line break of any kind may end the marker's line.
  if (/^<br\b/i.test(text.slice(end, end + 4))) return [];
  // `[Note] Some words` is an ordinary way to start a remark.
  if (!/[!！]/.test(typed) && (isJoined || kind !== word.toUpperCase())) return [];
  // Obsidian's alerts have a title there, which GitHub would show as the start of the text.
  const isTitle = text.slice(end, lineEnd(text, end)).trim().toUpperCase() === kind;
  const marker = `[!${kind === word.toUpperCase() ? word : kind}]`;
  const edit = replace(
    { start: block.start, end },
    marker,
    isJoined ? `\n${getLinePrefix(text, block)}` : '',
  );
  return [
    {
      at: block.start,
      problem: 'This alert shows as a plain quote, with its marker',
      cost: LIKELY,
      scope: block.parent ?? block,
      propose: () => [
        guessUnless(!isTitle, candidate(`Write ${marker} on a line of its own`, edit)),
      ],
      weigh: weighAlert,
    },
  ];
}

/** `[!NOTE]` at the start of a plain paragraph. Its text is all that follows with no blank line. */
function findUnquotedMarker(outline: Outline, block: Block): BlockSymptom[] {
  const { text } = outline;
  const word = /^\[!([A-Z]+)\](?![([])/.exec(sliceSpan(text, block))?.[1] ?? '';
  if (!ALERT_KINDS.includes(word) || getDefinitionsByLabel(outline).has(normalLabel(`!${word}`))) {
    return [];
  }
  const scope = { start: block.start, end: matchEnd(UP_TO_BLANK_LINE, text, block.start) };
  const lines = linesIn(text, scope);
  const markerEnd = text.indexOf(']', block.start) + 1;
  const edits = lines
    .filter(({ source }) => !source.startsWith('>'))
    .map(({ start }) => insert(start, '> '));
  if (!endsLine(text, markerEnd)) {
    edits.push(replace({ start: markerEnd, end: skipForward(text, markerEnd, ': \t') }, '\n> '));
  }
  const endsClearly = !lines.some(({ source }) => STARTS_OWN_BLOCK.test(source));
  const advice = 'Start each of its lines with >';
  return [
    {
      at: block.start,
      problem: 'This alert shows as plain text, with its marker',
      cost: CERTAIN,
      scope,
      propose: () => [guessUnless(endsClearly, candidate(advice, edits))],
      weigh: weighAlert,
      advice,
    },
  ];
}

/** Only the first line of a quote can be a marker, so a second alert needs a quote of its own. */
function findLaterMarkers(outline: Outline, block: Block): BlockSymptom[] {
  const { parent } = block;
  const { text } = outline;
  const first = parent && spanAt(getLeafBlocks(outline), skipForward(text, parent.start, '> '));
  if (block.kind !== 'paragraph' || !first || !skipAlertMarker(text, first)) return [];
  // Directly below the first marker, it would leave that alert empty.
  const lines = listLines(text, block).slice(block === first ? 2 : 0);
  return lines
    .filter(({ source }) => ALERT_KINDS.includes(/^\[!(\w+)\] *$/.exec(source)?.[1] ?? ''))
    .map(({ start }) => {
      const top = lineStart(text, start);
      const above = { start: lineStart(text, top - 1), end: top - 1 };
      const isEmpty = /^[> ]*$/.test(sliceSpan(text, above));
      const edit = isEmpty ? replace(above) : insert(top, '\n');
      return {
        at: start,
        problem: 'This alert shows as a part of the one above, with its marker',
        cost: LIKELY,
        scope: { start: above.start, end: lineEnd(text, lineEnd(text, start) + 1) },
        propose: () => [candidate('Put a blank line with no > above it', edit)],
        weigh: ({ outline: edited, blockAt }) => {
          const now = blockAt(start);
          return costUnless(now !== undefined && skipAlertMarker(edited.text, now) > 0);
        },
      };
    });
}

function findSymptoms(outline: Outline): BlockSymptom[] {
  const mayBeAlert = ({ kind, parent, start }: Block): boolean =>
    parent ? parent.kind === 'quote' : kind === 'paragraph' && outline.text.startsWith('[!', start);
  return outline.blocks
    .filter(mayBeAlert)
    .flatMap((block) =>
      block.parent
        ? [...findBrokenMarker(outline, block), ...findLaterMarkers(outline, block)]
        : findUnquotedMarker(outline, block),
    );
}

export const alerts: ReadmeTransform<'alerts'> = {
  id: 'alerts',
  description: 'Repairs an alert whose marker is misspelt, joined to its text, or in no quote.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) => checkBlocks(outline, findSymptoms(outline)),
};
