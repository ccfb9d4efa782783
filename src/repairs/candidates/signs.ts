// Finds the characters that may be inline syntax and are no part of a plainly sound construct.
// Patterns do it, because they run as machine code from the first file on.
import { matchEnd } from '../../base/text/lines.js';
import { normalLabel } from '../../markdown/blocks/definitions.js';

export interface Sign {
  at: number;
  /** The character, with as much around it as a rule's `sign` looks at. */
  source: string;
}

const { raw } = String;

// No construct holds a pipe, which would end a cell.
const CODE_SPAN = raw`(?<![\w\x60\\])\x60(?!\[[^\]\n]*\]\()[^\x60\s|](?:[^\x60\n|]*[^\x60\s|])?\x60(?!\x60)`;
const LETTER = raw`(?:[^*_~\x60<[\]\\|【】［］&]|(?<=[^\W_])_(?=[^\W_]))`;
const TAIL = raw`\((?!<[^>)]*\))[^\s()[\]|]+(?: "[^"\n|]*")?\)(?![)\]]|\(http)`;
const IMAGE = raw`!\[[^[\]\n|\x60\\<]*\]${TAIL}`;
const BADGE = raw`(?<![[\\])\[!\[[^[\]\n|\x60\\<]*\]\([^\s()[\]|]+\)\]${TAIL}`;
const LINK_TEXT = raw`(?<![[\\]|(?<!\S)(?:! |！))\[(?!!)(?:${LETTER}|${CODE_SPAN})*\]`;
const LINK = LINK_TEXT + TAIL;
const EMPHASISED = raw`(?!\s)(?:${LETTER}|${CODE_SPAN}|${LINK})+(?<!\s)`;
/** `__init__.py` is none. */
const EMPHASIS = raw`(?<![^\s(>])(\*\*?|__?|~~)${EMPHASISED}\1(?![^\s.,:;)<!?]|\.[a-z])`;
/** `[optional]` or `[x]`, with nothing beside it that could be an address or a label. */
const BRACKETED_WORDS = raw`(?<!\))\\?\[[a-z\d !,]*\\?\](?![/.*\x60]{0,2}\s*(?:[[\]({（【:：;]|[#|]\(|(?<=[\]/])[#\w][\w/#.-]*\)|[)}](?!\s|$)|<?http|www|mailto))`;
const TAG = raw`<(?:br|[a-z]\w*(?: [\w-]+="[^"<>|\n]*")+) ?/?>`;
const ESCAPE = raw`\\[_<]|\\\*(?!\\\*)|\\\\(?!$)`;

const SIGN = [
  raw`\x60\[|[*\x60[\]【】［］]|~~|(?<![^\W_])_|\)\(|\\$|&nbsp(?!;)`,
  raw`(?<=\w)~(?=\w)|<[a-z][a-z\d-]*(?: [\w.-]+)*(?: ?/)?>|://[!-~]{0,2000}[^\s!-~]`,
].join('|');
const PLAIN = [CODE_SPAN, BADGE, IMAGE, LINK, EMPHASIS, BRACKETED_WORDS, TAG, ESCAPE].join('|');

/** The limit keeps the pattern's stack small. */
const PLAIN_TEXT = new RegExp(
  raw`(?:[^*\x60[\]【】［］~_)\\&<:!]+|${PLAIN}|(?!${SIGN})[^]){1,500}`,
  'iy',
);
const NEXT_SIGN = new RegExp(SIGN, 'iy');
const REFERENCE = new RegExp(raw`(?<!\))(${LINK_TEXT})(?:\[([^[\]\\|]*)\])?(?![[\]()]|: #)`, 'y');

/** Where a reference ends whose label is defined, or 0. */
function skipReference(source: string, at: number, isDefined: (label: string) => boolean): number {
  REFERENCE.lastIndex = at;
  const [typed, words = '', label = ''] = REFERENCE.exec(source) ?? [];
  return typed && isDefined(normalLabel(label || words.slice(1, -1))) ? at + typed.length : 0;
}

export function findSigns(source: string, isDefined: (label: string) => boolean): Sign[] {
  const signs: Sign[] = [];
  for (let at = 0; at < source.length;) {
    const end =
      matchEnd(PLAIN_TEXT, source, at) ||
      (source[at] === '[' && skipReference(source, at, isDefined));
    if (end) {
      at = end;
      continue;
    }
    signs.push({ at, source: source.slice(at, matchEnd(NEXT_SIGN, source, at)) });
    at++;
  }
  return signs;
}
