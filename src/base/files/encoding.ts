// Bytes to text and back, so that every byte that no repair touches comes back as it was.
import { isUtf8 } from 'node:buffer';

import { InputError } from '../errors.js';

/** `damaged UTF-8` has stray bytes, which stand in the text as lone surrogates. */
export type Encoding = 'UTF-8' | 'damaged UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Windows-1252';

export interface Decoded {
  /** With its BOM, if it has one. */
  text: string;
  encoding: Encoding;
}

/** Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1, and nothing encodes them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const STRAY_BYTE_BASE = 0xdc00;
const MULTIBYTE_OR_STRAY =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
const LONE_SURROGATE = /\p{Surrogate}/u;
const SAMPLE_BYTES = 512;

function utf16Order(bytes: Buffer): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  if (bytes[0] !== 0 && bytes[1] !== 0) return undefined;
  // With no BOM, Markdown's many ASCII characters give it away: every other byte is zero.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const highByte = bytes[0] === 0 ? 0 : 1;
  const zeros = sample.filter((byte, index) => byte === 0 && index % 2 === highByte).length;
  if (zeros * 4 < sample.length) return undefined;
  return highByte === 0 ? 'UTF-16BE' : 'UTF-16LE';
}

function decodeEightBit(bytes: Buffer): Decoded {
  const latin = bytes.toString('latin1');
  let sequences = 0;
  const text = latin.replace(MULTIBYTE_OR_STRAY, (found) => {
    const sequence = Buffer.from(found, 'latin1');
    if (!isUtf8(sequence)) {
      return String.fromCharCode(...[...sequence].map((byte) => STRAY_BYTE_BASE + byte));
    }
    sequences++;
    return sequence.toString();
  });
  if (sequences > 0) return { text, encoding: 'damaged UTF-8' };
  const fromTable = (byte: string): string => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80);
  return { text: latin.replace(/[\x80-\x9F]/g, fromTable), encoding: 'Windows-1252' };
}

export function decode(bytes: Buffer): Decoded {
  const encoding = utf16Order(bytes);
  if (encoding && bytes.length % 2 === 0) {
    const units = encoding === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes;
    const text = units.toString('utf16le');
    if (!text.includes('\0')) return { text, encoding };
  }
  if (encoding || bytes.includes(0)) throw new InputError('a binary file, with NUL bytes');
  return isUtf8(bytes) ? { text: bytes.toString(), encoding: 'UTF-8' } : decodeEightBit(bytes);
}

function cannotHold(encoding: Encoding, character: string): InputError {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  return new InputError(
    `the new text has U+${code}, which the file's encoding, ${encoding}, cannot hold`,
  );
}

export function encode({ text, encoding }: Decoded): Buffer {
  switch (encoding) {
    case 'UTF-8':
    case 'damaged UTF-8': {
      if (text.isWellFormed()) return Buffer.from(text);
      const pieces = text.split(/(\p{Surrogate})/u).map((piece) => {
        if (!LONE_SURROGATE.test(piece)) return Buffer.from(piece);
        const byte = piece.charCodeAt(0) - STRAY_BYTE_BASE;
        if (encoding === 'UTF-8' || byte < 0x80 || byte > 0xff) throw cannotHold(encoding, piece);
        return Buffer.of(byte);
      });
      return Buffer.concat(pieces);
    }
    case 'UTF-16LE':
      return Buffer.from(text, 'utf16le');
    case 'UTF-16BE':
      return Buffer.from(text, 'utf16le').swap16();
    case 'Windows-1252': {
      const latin = text.replace(/[\x80-\x9F\u{100}-\u{10FFFF}]/gu, (character) => {
        const index = WINDOWS_1252.indexOf(character);
        if (index === -1) throw cannotHold(encoding, character);
        return String.fromCharCode(0x80 + index);
      });
      return Buffer.from(latin, 'latin1');
    }
  }
}
