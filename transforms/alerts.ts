import { isOneTypoFrom } from '../src/base/spelling.js';
import { replace } from '../src/base/text/edits.js';
import { endsLine, lineEnd } from '../src/base/text/lines.js';
import { ALERT_KINDS, skipAlertMarker, startsTopQuote } from '../src/markdown/blocks/alerts.js';
import { getDefinitionsByLabel, normalLabel } from '../src/markdown/blocks/definitions.js';
import { getLinePrefix } from '../src/markdown/blocks/margins.js';
import type { Block, Outline } from '../src/markdown/blocks/outline.js';
import { checkBlocks, costUnless, type BlockSymptom } from '../src/repairs/candidates/blocks.js';
import { candidate, guessUnless, LIKELY } from '../src/repairs/candidates/judge.js';
import type { ReadmeTransform } from './context.js';

/** `[!NOTE]`, `![Note]`, `[! NOTE]`, `[NOTE]`, `**[!NOTE]**`, and what joins it to its text. */
const NEAR_MARKER =
  /(\*\*)?(?:\[ ?[!！] ?|!\[|\[)([a-z]{3,10})[ !]?\]\1(?![([]):?[ \t]*(?:>[ \t]+)?/iy;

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
      weigh: (excerpt) => {
        const first = excerpt.outline.blocks[1];
        return costUnless(first !== undefined && skipAlertMarker(excerpt.outline.text, first) > 0);
      },
    },
  ];
}

export const alerts: ReadmeTransform<'alerts'> = {
  id: 'alerts',
  description: 'Repairs an alert whose marker is misspelt, or joined to its text.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }) =>
    checkBlocks(
      outline,
      outline.blocks
        .filter(({ parent }) => parent?.kind === 'quote')
        .flatMap((block) => findBrokenMarker(outline, block)),
    ),
};
