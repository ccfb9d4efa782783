import { refreshAll } from '../src/sources/refresh.js';
import { fillSnippet, snippetsOf } from '../src/sources/snippets.js';
import { snippetJobOf, type ReadmeTransform } from './context.js';

export const snippets: ReadmeTransform = {
  id: 'snippets',
  description: 'Fills code fences from the files that they name.',

  owns: (outline, context) => snippetsOf(outline, context.snippets.baseDir !== undefined),

  run(document, context) {
    const found = snippetsOf(document.outline, context.snippets.baseDir !== undefined);
    if (found.length === 0) return [];
    const job = snippetJobOf(context);
    return refreshAll(document, found, 'snippet', (snippet) =>
      fillSnippet(document.text, snippet, job),
    );
  },
};
