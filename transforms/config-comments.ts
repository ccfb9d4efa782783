import { quoted, suggestion } from '../src/base/spelling.js';
import { getComments } from '../src/markdown/blocks/html.js';
import type { ReadmeTransform } from './context.js';

const COMMENTS = ['ignore-file', 'disable', 'disable-next-line', 'enable'].map(
  (name) => `readme-fix-${name}`,
);

/** What is wrong with a comment that starts like one of ours, if anything. */
function describeMistake(body: string, ids: readonly string[]): string | undefined {
  const [name = '', ...words] = body
    .split(' -- ', 1)
    .join('')
    .split(/[\s,[\]]+/)
    .filter(Boolean);
  if (!COMMENTS.includes(name)) {
    return `${quoted(name)} is no comment that readme-fix knows, so it does nothing. ${suggestion(name, COMMENTS)}`;
  }
  const unknown = name.endsWith('next-line') ? words.find((id) => !ids.includes(id)) : undefined;
  return (
    unknown &&
    `${quoted(unknown)} is no transform, so the next line is not protected. ${suggestion(unknown, ids)}`
  );
}

export const configComments: ReadmeTransform<'config-comments'> = {
  id: 'config-comments',
  description: 'Warns of a readme-fix comment that does nothing.',
  isOnByDefault: true,
  onlyWarns: true,
  run: ({ outline }, { options }) =>
    getComments(outline).flatMap(({ comment, body }) => {
      const message = body.startsWith('readme-fix-') && describeMistake(body, Object.keys(options));
      return message ? { at: comment.start, message } : [];
    }),
};
