import { withAnchorsKept } from '../src/edits/anchors.js';
import { insertBlockAfter } from '../src/edits/blocks.js';
import { scaffoldOf, type ScaffoldStyle } from '../src/edits/scaffolds.js';
import type { Document, Finding } from '../src/engine/transform.js';
import { countLineBreaks, skipBack } from '../src/markdown/lines.js';
import { findRunaway } from '../src/markdown/runaways.js';
import { labelOf, quoted } from '../src/structure/labels.js';
import { chunksOf } from '../src/structure/ordering.js';
import { allSections, type Family, type Tree } from '../src/structure/section.js';
import { soundTreeOf } from '../src/structure/trees.js';
import { groupBy } from '../src/support/collections.js';
import type { Rule } from '../src/templates/template.js';
import type { ReadmeTransform } from './context.js';

function isRequired(text: string, { required, requiredFromLines }: Rule): boolean {
  if (required !== undefined || requiredFromLines === undefined) return required === true;
  return countLineBreaks(text, 0, skipBack(text, text.length)) + 1 >= requiredFromLines;
}

function missingRules(text: string, tree: Tree, { sections, level }: Family): Rule[] {
  const missing = level.rules.filter(
    (rule) => !sections.some((section) => section.rule === rule) && isRequired(text, rule),
  );
  if (missing.length === 0) return missing;

  // A section in a wrapper, or a heading in a banner, is out of reach but not missing.
  const wrapped = tree.template?.by === 'class' ? sections.filter(({ rule }) => !rule) : [];
  const names = [...allSections(wrapped).map(({ name }) => name), ...tree.hiddenNames];
  const elsewhere = new Set(names.map((name) => level.find(name)));
  return missing.filter((rule) => !elsewhere.has(rule));
}

function styleFor(
  text: string,
  tree: Tree,
  { parent, sections }: Family,
  at: number,
): ScaffoldStyle {
  const neighbour = sections.findLast(({ start }) => start < at) ?? sections[0];
  return {
    by: tree.template?.by ?? 'class',
    depth: neighbour?.depth ?? (parent?.depth ?? 1) + 1,
    isSetext: neighbour !== undefined && !'#<'.includes(text.charAt(neighbour.start)),
  };
}

function findingsFor(document: Document, tree: Tree, family: Family, scaffold: boolean): Finding[] {
  const { text, outline } = document;
  const { parent } = family;
  const missing = missingRules(text, tree, family);
  if (missing.length === 0) return [];
  const isSafe = scaffold && parent?.depth !== 6 && !findRunaway(outline, /\n#{1,6} |\n[-=]{3}/);

  const chunks = chunksOf(outline, family, []);
  const top = chunks[0]?.start ?? (parent ?? tree).body.end;
  // The offset below which a section belongs.
  const placeOf = (rule: Rule): number =>
    chunks.findLast(({ rank }) => rank < rule.rank)?.end ?? top;
  const fault = (rule: Rule): string =>
    `${labelOf(rule)} is required${parent ? ` in ${quoted(parent.name)}` : ''} but missing.`;

  return [...groupBy(missing, placeOf)].flatMap(([place, rules]) => {
    const at = parent?.start ?? Math.max(0, Math.min(place, skipBack(text, text.length) - 1));
    if (!isSafe) {
      const advice = scaffold ? 'Add it by hand.' : 'Add it, or use --scaffold.';
      return rules.map((rule) => ({ at, message: `${fault(rule)} ${advice}` }));
    }
    const style = styleFor(text, tree, family, place);
    const blocks = rules.map((rule) => scaffoldOf(rule, style)).join('\n\n');
    const edits = withAnchorsKept(document, [
      { ...insertBlockAfter(text, place, blocks), scaffolds: true },
    ]);
    return rules.map((rule) => ({ at, message: `${fault(rule)} Insert it, empty.`, edits }));
  });
}

export const requiredSections: ReadmeTransform = {
  id: 'required-sections',
  description: 'Reports required sections that are missing, or inserts them empty.',

  run(document, { template, scaffold }) {
    const tree = soundTreeOf(document.outline, template);
    if (!tree) return [];
    // Inner ones first: where a parent ends, its new children go above its new siblings.
    return tree.families
      .toReversed()
      .flatMap((family) => findingsFor(document, tree, family, scaffold));
  },
};
