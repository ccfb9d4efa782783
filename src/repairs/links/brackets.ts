// The brackets that show in a text, and which of them pair up.
import { memoize } from '../../base/lazy.js';
import { matchesIn } from '../../base/text/lines.js';
import { HIDDEN, type InlineText } from '../candidates/inline-text.js';

const OPENERS = '[(【（［';
const CLOSERS = '])】）］';
/** A brace is a bracket with the shift key held down. */
export const BRACKETS = `${OPENERS}${CLOSERS}{}`;

function isSquare(bracket: string): boolean {
  return /[[\]【】［］]/.test(bracket);
}

function isOpener(bracket: string): boolean {
  return bracket !== '' && OPENERS.includes(bracket);
}

/** Each bracket's offset, in order, with that of its partner if it has one. */
export const pairBrackets = memoize(
  ({ source, visible }: InlineText): Map<number, number | undefined> => {
    const partners = new Map<number, number | undefined>();
    const [squares, rounds]: [number[], number[]] = [[], []];
    for (const { 0: bracket, index } of matchesIn(source, /[[\]()【】（）［］]/g)) {
      // An escaped bracket shows too.
      if (visible[index] === HIDDEN && source[index - 1] !== '\\') continue;
      const open = isSquare(bracket) ? squares : rounds;
      const partner = isOpener(bracket) ? undefined : open.pop();
      partners.set(index, partner);
      if (partner !== undefined) partners.set(partner, index);
      else if (isOpener(bracket)) open.push(index);
    }
    return partners;
  },
);

export function listUnpairedBrackets(text: InlineText): number[] {
  return [...pairBrackets(text)].flatMap(([at, partner]) => (partner === undefined ? at : []));
}

/** Whether a `[` stands before the offset, with no `]` between the two. */
export function followsOpenBracket(source: string, at: number): boolean {
  return /\[[^\]]*$/.test(source.slice(0, at));
}
