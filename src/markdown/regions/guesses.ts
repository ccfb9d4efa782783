// Pairs of comments that may be the markers of a generator that we do not know.
import { merged, type Span } from '../../base/text/span.js';
import { getComments, type Comment } from '../blocks/html.js';
import { derive, type Outline } from '../blocks/outline.js';
import { getRegions } from './regions.js';
import { getTemplateBlocks } from './template-blocks.js';

const ENDS =
  /(?:^|[^a-z])(?:end|stop|close|finish|enable|restore)|(?:end|stop)(?:$|[^a-z])|^\W*\//i;
/** These speak of the next line, or to a person. */
const STANDS_ALONE =
  /^(?:prettier-ignore$|(?:omit (?:in|from)|no) toc|todo\b|fixme\b|note\b|eslint|lint ignore|\/\.|<(?!\/?\w+>))|-(?:next-)?line\b/i;
const SIDE_WORDS = /^(?:start|begin|end|stop|close|open|finish|enable|disable|of|the)$/;
const MAX_PARTNER_DISTANCE = 30;

interface Mark extends Comment {
  words: string[];
}

function wordsOfMarker(body: string): string[] {
  const words =
    body
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  return words.filter((word) => !SIDE_WORDS.test(word));
}

function isSentence(body: string): boolean {
  return /^\p{Lu}\p{Ll}*,? .*[.!?]$/su.test(body) || /^(?:\p{L}+ ){4}/u.test(body);
}

/** Whether the two differ only in a last letter for start and end, as `ts` and `te` do. */
function mirrors(first: string, second: string): boolean {
  return /[sb]$/i.test(first) && /e$/i.test(second) && first.slice(0, -1) === second.slice(0, -1);
}

function findPartner(mark: Mark, waiting: readonly Mark[]): Mark | undefined {
  const near = waiting.slice(-MAX_PARTNER_DISTANCE);
  if (ENDS.test(mark.body) && !isSentence(mark.body)) {
    return (
      near.findLast(({ words }) => words.some((word) => mark.words.includes(word))) ?? near.at(-1)
    );
  }
  return near.findLast(({ body, words }) => {
    const startsAlike = words[0] === mark.words[0] && !isSentence(body) && !isSentence(mark.body);
    const readsAlike =
      body === mark.body ||
      (startsAlike && (body.startsWith(mark.body) || mark.body.startsWith(body)));
    return readsAlike || mirrors(body, mark.body);
  });
}

export const getGuessedRegions = derive((outline: Outline): Span[] => {
  const { paired } = getRegions(outline);
  const spans: Span[] = [];
  const waiting: Mark[] = [];
  for (const { comment, body } of getComments(outline)) {
    if (paired.has(comment) || comment.host.kind !== 'html' || !body || STANDS_ALONE.test(body)) {
      continue;
    }
    const mark = { comment, body, words: wordsOfMarker(body) };
    const partner = findPartner(mark, waiting);
    if (partner) {
      spans.push({ start: partner.comment.start, end: comment.end });
      waiting.splice(waiting.lastIndexOf(partner), 1);
    } else if (!ENDS.test(body)) {
      waiting.push(mark);
    }
  }
  return merged(spans);
});

/** What a generator writes or a template engine chooses. Nothing moves into or out of it. */
export const getThirdPartySpans = derive((outline: Outline): Span[] =>
  merged([
    ...getRegions(outline).spans,
    ...getTemplateBlocks(outline),
    ...getGuessedRegions(outline),
  ]),
);
