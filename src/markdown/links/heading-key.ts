const EMOJI = /:[a-z0-9_+-]+:|\d\uFE0F?\u20E3|\p{Extended_Pictographic}|\uFE0F/gu;
const NUMBERING = /^[^\p{L}\p{N}]*(?:\d+(?:\.\d+)*(?:[.):]|\s)|[ivx]{1,5}[.)]\s)(?=.*\p{L})/u;
/** The signs of C++ and C# tell those names from C. */
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:\+\+|#)?/gu;

/** What is left of a heading without its case, emoji, numbering and punctuation. */
export function headingKey(text: string): string {
  // Most headings are plain words, and compiling the patterns above takes milliseconds.
  if (/^(?:[a-z]+(?: [a-z]+)*|\*)$/i.test(text)) return text.toLowerCase();
  const bare = text.toLowerCase().replace(EMOJI, ' ').normalize('NFKC').replace(NUMBERING, '');
  return bare.match(WORD)?.join(' ') ?? text;
}
