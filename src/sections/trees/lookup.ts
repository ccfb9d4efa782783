// The section trees of a document under a template, built once for all transforms.
import { derive, type Outline } from '../../markdown/blocks/outline.js';
import { findMarkers, getSectionTags, type Marker } from '../recovery/markers.js';
import { builtInTemplate, type Template, type TemplateChoice } from '../templates/template.js';
import { classTree, type ClassTree } from './class-tree.js';
import { headingTree } from './heading-tree.js';
import type { Tree } from './section.js';

/** stdlib's template if most of the document's section classes are its own, or else none. */
function detectedTemplate(outline: Outline): Template | undefined {
  const stdlib = builtInTemplate('stdlib');
  const hasClass = ({ names }: Marker): boolean => names.length > 0;
  const opening = getSectionTags(outline).filter(hasClass);
  const named = opening.length > 0 ? opening : findMarkers(outline, undefined).filter(hasClass);
  const known = named.filter(({ names }) => names.some((name) => stdlib.names(name)));
  return known.length * 2 > named.length ? stdlib : undefined;
}

function perChoice<Value>(
  build: (outline: Outline, choice: TemplateChoice) => Value,
): (outline: Outline, choice: TemplateChoice) => Value {
  const built = derive(() => new Map<TemplateChoice, Value>());
  return (outline, choice) => {
    const values = built(outline);
    if (!values.has(choice)) values.set(choice, build(outline, choice));
    return values.get(choice) as Value;
  };
}

/** The `<section>` elements, which are repaired under any template or none. */
export const getClassTree = perChoice((outline, choice): ClassTree => {
  if (choice === 'auto') return classTree(outline, detectedTemplate(outline));
  return classTree(outline, choice !== 'none' && choice.by === 'class' ? choice : undefined);
});

/** The sections that the template speaks of. */
export const getSectionTree = perChoice((outline, choice): Tree =>
  typeof choice === 'object' && choice.by === 'heading'
    ? headingTree(outline, choice)
    : getClassTree(outline, choice),
);

/** The same, unless broken tags make it unsafe to move or miss a section. */
export function getSoundTree(outline: Outline, choice: TemplateChoice): Tree | undefined {
  return getClassTree(outline, choice).isSound ? getSectionTree(outline, choice) : undefined;
}
