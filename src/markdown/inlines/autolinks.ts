// GFM's extended autolinks: a bare `https://…` or `www.…`.
import { matchEnd } from '../../base/text/lines.js';

export const BARE_URL_START = String.raw`(?<![a-z])(?:https?|ftp):\/\/(?=[^\s\p{P}!-/:-@[-\x60{-~])|(?<![^\s*_~(])www\.`;

const UP_TO_SPACE = /[^ \t\n<]*/y;
const DOMAIN = /^(?:\w+:\/\/)?((?:[^\s\p{P}!-/:-@[-`{-~]|[-_.])*)/u;

/** Leaves out the punctuation that ends a sentence, an entity, and brackets that the URL did not open. */
function trimUrl(url: string): number {
  let unopened = url.split(')').length - url.split('(').length;
  for (let end = url.length; ;) {
    const last = url.charAt(end - 1);
    if (last === ';') {
      end -= /(?:&[a-z]+)?;$/i.exec(url.slice(Math.max(0, end - 34), end))?.[0].length ?? 1;
    } else if (/[?!.,:*_~'"]/.test(last) || (last === ')' && unopened-- > 0)) {
      end--;
    } else {
      return end;
    }
  }
}

/** Where the URL ends that `BARE_URL_START` has matched at the offset, or 0 if it is none. */
export function skipBareUrl(source: string, start: number): number {
  const domain = DOMAIN.exec(source.slice(start, start + 300))?.[1] ?? '';
  // The last character of all is not looked at, so that `_www.example.com_` is a link.
  const checked = source.endsWith(domain) ? domain.slice(0, -1) : domain;
  if (checked.split('.').slice(-2).join('').includes('_')) return 0;
  return start + trimUrl(source.slice(start, matchEnd(UP_TO_SPACE, source, start)));
}
