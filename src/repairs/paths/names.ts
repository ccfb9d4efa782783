// How near two names of files or folders are.
import { posix } from 'node:path';

import { wordSet } from '../../base/collections.js';
import { isOneTypoFrom } from '../../base/spelling.js';

const NAME_COST = {
  /** Other separators, a doubled extension, a line number, or a dot too many. */
  punctuation: 60,
  /** Another extension of the same kind, or one that was left out. */
  extension: 80,
  /** One slip in a long word. */
  typo: 120,
  /** Enough to offer it, and no more. */
  resemblance: 290,
};

const KINDS_OF_FILE = [
  'png jpg jpeg gif svg webp avif',
  'md markdown mdx rst txt adoc',
  'js jsx ts tsx mjs cjs mts cts',
  'yml yaml',
  'java kt',
  'c cc cpp',
  'h hpp',
  'mp4 mov webm',
].map(wordSet);
const MIN_MISSPELT_LENGTH = 5;

function splitWords(name: string): string[] {
  return (
    name
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? []
  );
}

/** Only a file such as `LICENSE` goes without its extension. Any other such name is a folder. */
function isSameKind(typed: string, extension: string, name: string): boolean {
  if (typed === '') return /^(?:md|txt|rst)$/.test(extension);
  return extension === ''
    ? /^(?:md|txt)$/.test(typed) && name === name.toUpperCase()
    : KINDS_OF_FILE.some((kind) => kind.has(typed) && kind.has(extension));
}

/** Another number or language code is another file, so the word that differs must be a long one. */
function isMisspelt(typed: readonly string[], words: readonly string[]): boolean {
  const differing = typed.flatMap((word, index) =>
    word === words[index] ? [] : [[word, words[index] ?? '']],
  );
  const [[first = '', second = ''] = []] = differing;
  const isWord =
    /^[a-z]+$/.test(first + second) && Math.max(first.length, second.length) >= MIN_MISSPELT_LENGTH;
  return (
    typed.length === words.length &&
    differing.length === 1 &&
    isWord &&
    isOneTypoFrom(first, second)
  );
}

function parseName(name: string): { words: string[]; extension: string } {
  const extension = posix.extname(name).replace(/^\.(?![a-z]\w{0,9}$).*/i, '');
  return {
    words: splitWords(name.slice(0, name.length - extension.length)),
    extension: extension.slice(1).toLowerCase(),
  };
}

/** What it costs to take one name for the other, or `Infinity`. */
export function compareNames(typed: string, name: string): number {
  if (typed.toLowerCase() === name.toLowerCase()) return 0;
  const own = parseName(typed.replace(/:\d+$/, '').replace(/(\.\w+)\1$/, '$1'));
  const other = parseName(name);
  if (own.words.length === 0 || other.words.length === 0) return Infinity;
  const isSameStem = own.words.join('') === other.words.join('');
  if (own.extension !== other.extension) {
    // A file is put aside by a further ending, such as `.old`.
    if (!isSameStem) return name.startsWith(`${typed}.`) ? NAME_COST.resemblance : Infinity;
    return isSameKind(own.extension, other.extension, name)
      ? NAME_COST.extension
      : NAME_COST.resemblance;
  }
  if (isSameStem) return NAME_COST.punctuation;
  if (isMisspelt(own.words, other.words)) return NAME_COST.typo;
  const shared = own.words.filter((word) => /\D/.test(word) && other.words.includes(word)).length;
  const isExtended = own.words.length > 1 && other.words.slice(0, -1).join() === own.words.join();
  return isExtended || shared * 2 > Math.max(own.words.length, other.words.length)
    ? NAME_COST.resemblance
    : Infinity;
}

/** Whether hardly any other project would have a file of this name. */
export function isDistinctive(name: string): boolean {
  const { words } = parseName(name);
  return (
    words.filter((word) => /\D/.test(word)).length > 1 &&
    !/^(?:readme|screen|index|getting|package)/i.test(name)
  );
}
