import { library } from '../../../base/lazy.js';
import type { Options } from '../options.js';

export type Colours = Record<
  'bold' | 'cyan' | 'dim' | 'green' | 'red' | 'yellow',
  (text: string) => string
>;

/** Resolving one package takes Node a tenth of a short run, so plain output loads none. */
const PLAIN: Colours = {
  bold: String,
  cyan: String,
  dim: String,
  green: String,
  red: String,
  yellow: String,
};

export function coloursFor({ isTTY }: { isTTY?: boolean }, { colour }: Options): Colours {
  const { NO_COLOR, TERM } = process.env;
  const isColoured = colour ?? (isTTY === true && !NO_COLOR && TERM !== 'dumb');
  return isColoured ? library('picocolors').createColors(true) : PLAIN;
}
