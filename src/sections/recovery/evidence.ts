// What the rest of the document says about each token, gathered once before the search.
import { sliceSpan } from '../../base/text/span.js';
import { readsAsProse } from '../../markdown/html/mentions.js';
import type { Marker } from './markers.js';
import type { HeadingToken, Token } from './tokens.js';

export interface Evidence {
  token: Token;
  previous: Token | undefined;
  next: Token | undefined;
  /** The heading that this token is, or that directly follows this opening tag. */
  heading: HeadingToken | undefined;
  /** The depth of that heading, or else of the one above. */
  depth: number;
  /** Names that a closing comment further down has, with no opening tag of that name before it. */
  unopened: string[];
  /** Closing tags less opening tags, below this token. */
  surplus: number;
  /** Closing tags and comments below this token. */
  endsLeft: number;

  /** Whether its tag may be a mention of a tag. */
  mayBeProse: boolean;
  /**
   * Whether it has no attribute but its class, so that rewriting it as `</section>` loses nothing.
   */
  isPlainTag: boolean;
  /** Whether text follows it, and not an end tag such as its parent's. */
  isAboveContent: boolean;
}

const MAX_CANDIDATES = 6;
const PLAIN_TAG = /^<section(?:\s+class\s*=\s*(?:"[^"]*"|'[^']*'|[\w-]+))?\s*>$/i;

/** The token's tag, unless a closing comment follows it and so shows that it is meant as a tag. */
function getLoneTag(token: Token): Marker | undefined {
  return token.kind === 'open' || (token.kind === 'end' && !token.comment) ? token.tag : undefined;
}

function addWhatFollows(all: readonly Evidence[]): void {
  let unopened: string[] = [];
  let surplus = 0;
  let endsLeft = 0;

  for (const evidence of all.toReversed()) {
    const { token } = evidence;
    evidence.surplus = surplus;
    evidence.endsLeft = endsLeft;
    if (token.kind === 'end') endsLeft++;
    if (token.kind === 'open') {
      unopened = unopened.filter((name) => !token.tag.names.includes(name));
      surplus--;
    } else if (token.kind === 'end' && token.tag) {
      const name = token.comment?.names[0];
      if (name) unopened = [...new Set([name, ...unopened])].slice(0, MAX_CANDIDATES);
      surplus++;
    }

    evidence.unopened = unopened;
  }
}

export function evidenceFor(text: string, tokens: readonly Token[]): Evidence[] {
  let depthAbove = 2;

  const all = tokens.map((token, index): Evidence => {
    const previous = tokens[index - 1];
    const next = tokens[index + 1];
    const candidate = token.kind === 'open' ? next : token;
    const heading = candidate?.kind === 'heading' ? candidate : undefined;

    if (token.kind === 'heading') depthAbove = Math.max(token.depth, 2);
    const depth = heading?.depth ?? depthAbove;
    const tag = getLoneTag(token);
    return {
      token,
      previous,
      next,
      heading,
      depth,

      mayBeProse: tag !== undefined && (!!tag.markup.host.parent || readsAsProse(text, tag.markup)),
      isPlainTag: tag !== undefined && PLAIN_TAG.test(sliceSpan(text, tag)),
      isAboveContent: next?.kind === 'text' && !text.startsWith('</', next.at),
      // `addWhatFollows` fills these in.
      unopened: [],
      surplus: 0,
      endsLeft: 0,
    };
  });
  addWhatFollows(all);
  return all;
}
