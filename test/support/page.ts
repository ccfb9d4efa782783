// What a reader sees, by remark's own route to HTML and not by the product's model of the page.
import rehypeRaw from 'rehype-raw';
import { remark } from 'remark';
import remarkGfm from 'remark-gfm';
import remarkRehype from 'remark-rehype';
import { visitParents } from 'unist-util-visit-parents';

const processor = remark()
  .use(remarkGfm)
  .use(remarkRehype, { allowDangerousHtml: true })
  .use(rehypeRaw);

function lookOfNode({ tagName, properties = {} }) {
  const shown = ['align', 'href', 'src'].flatMap((name) => properties[name] ?? []);
  return shown.length > 0 || !/^(?:div|p|undefined)$/.test(tagName)
    ? [[tagName, ...shown].join(' ')]
    : [];
}

/** Each visible word and image, with the elements around it. */
export function listVisibleWords(text) {
  const seen = [];
  visitParents(processor.runSync(processor.parse(text)), (node, ancestors) => {
    const words =
      node.type === 'text' ? node.value.match(/\S+/g) : node.tagName === 'img' && lookOfNode(node);
    for (const word of words || []) seen.push({ word, around: ancestors.flatMap(lookOfNode) });
  });
  return seen;
}
