// Images that are broken because their address is that of a page, where a link was meant.
import { declare, replace, withScope } from '../../base/text/edits.js';
import { matchesIn } from '../../base/text/lines.js';
import type { Diagnostic } from '../../engine/transform.js';
import type { Outline } from '../../markdown/blocks/outline.js';
import { isOwnDestination } from '../candidates/prose.js';

const PAGE = [
  // A file on the web. With a query, a server may draw a picture.
  String.raw`https?://[^\s()?#]+\.(?:html?|md)`,
  // Of the project's files only a README, since some editors embed other notes in this way.
  String.raw`[\w./]*README[\w.-]*\.md`,
  // A site's front page. A host with no `www` may count visits or serve a picture.
  String.raw`https?://www\.[\w-]+\.[a-z]+/?`,
  // A repository on GitHub, or one of its tabs
  String.raw`https://github\.com/[\w-]+/[\w-]+(?:/(?:issues|releases|wiki))?/?`,
].join('|');
/** It has words, and a space before it. Behind a word, the `!` may end a sentence. */
const PAGE_AS_IMAGE = new RegExp(
  String.raw`!(?<![^\s(|]!)\[([^[\]\n]+)\]\((${PAGE})(?: "[^"\n]*")?\)(?!\])`,
  'dg',
);
/** Such an image has the wrong address, or a made-up one, and was not meant as a link. */
const NAMES_PICTURE =
  /\b(?:alt|badge|banner|build|demo|diagram|example|gif|icon|image|img|logo|photo|picture|preview|screen|architecture)|\.(?:png|jpe?g)|[图圖]|画像/i;

export function checkPagesAsImages(outline: Outline): Diagnostic[] {
  return matchesIn(outline.text, PAGE_AS_IMAGE).flatMap(
    ({ 0: typed, 1: words = '', 2: address = '', index, indices }) => {
      const [start = 0, end = 0] = indices?.[2] ?? [];
      const url = { start, end };
      if (
        NAMES_PICTURE.test(words) ||
        address.includes('example.') ||
        !isOwnDestination(outline, url)
      ) {
        return [];
      }
      const image = { start: index, end: index + typed.length };
      const edits = [
        withScope(replace({ start: index, end: index + 1 }), image),
        ...declare('address', [replace(url, url)]),
      ];
      const message =
        'This image is broken, because its address is that of a page. Remove the ! to make a link.';
      return { at: index, message, edits };
    },
  );
}
