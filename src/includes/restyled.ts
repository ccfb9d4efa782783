// remark prints a whole document anew, in its own bullets and escapes. Included text that it has
// only restyled is still fresh, or the two tools would undo each other for ever.
import { library } from '../base/lazy.js';

function treeOfText(source: string, withGfm: boolean): string {
  const parser = library('remark')
    .remark()
    .use(withGfm ? [library('remark-gfm').default] : []);
  return JSON.stringify(parser.parse(source), (key, value: unknown) =>
    key === 'position' ? undefined : value,
  );
}

/** Larger texts are compared by their bytes alone, because remark would take long. */
const MAX_COMPARED_LENGTH = 200_000;

export function isRestyled(old: string, wanted: string): boolean {
  if (old.length > MAX_COMPARED_LENGTH || wanted.length > MAX_COMPARED_LENGTH) return false;
  return [true, false].some((withGfm) => treeOfText(old, withGfm) === treeOfText(wanted, withGfm));
}
