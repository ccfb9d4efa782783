import { groupBy } from '../src/base/collections.js';
import { library } from '../src/base/lazy.js';
import { quoted } from '../src/base/spelling.js';
import { declare } from '../src/base/text/edits.js';
import { countLineBreaks, skipBack } from '../src/base/text/lines.js';
import type { Diagnostic, Document } from '../src/engine/transform.js';
import { insertBlockAfter } from '../src/markdown/blocks/block-edits.js';
import type { Outline } from '../src/markdown/blocks/outline.js';
import { findUnclosedBlock, hidesPage } from '../src/repairs/root-causes.js';
import { splitIntoChunks } from '../src/sections/ordering/ranks.js';
import { withAnchorsKept } from '../src/sections/ordering/renumbering.js';
import { CLOSING_TAG, commentFor, openingTagFor } from '../src/sections/recovery/markers.js';
import type { Rule, Template } from '../src/sections/templates/template.js';
import { hasTableOfContents } from '../src/sections/toc/tables.js';
import { describeSection } from '../src/sections/trees/labels.js';
import { getSoundTree } from '../src/sections/trees/lookup.js';
import { allSections, type SiblingGroup, type Tree } from '../src/sections/trees/section.js';
import type { ReadmeTransform } from './context.js';

interface ScaffoldStyle {
  by: Template['by'];
  /** For sections that headings make. */
  depth: number;
  isSetext: boolean;
}

/** remark-stringify escapes what would otherwise be read as markup. */
function printHeading(value: string, depth: number, setext: boolean): string {
  const children = [{ type: 'text' as const, value: value.replace(/\s+/g, ' ') }];
  const heading = { type: 'heading' as const, depth: Math.min(depth, 6) as 1, children };
  return library('unified')
    .unified()
    .use(library('remark-stringify').default, { setext })
    .stringify({ type: 'root', children: [heading] })
    .trimEnd();
}

function printScaffold({ name, heading }: Rule, style: ScaffoldStyle): string {
  if (style.by === 'heading') return printHeading(name, style.depth, style.isSetext);
  const title = heading ? [printHeading(heading.text, heading.depth, false)] : [];
  return [openingTagFor(name), ...title, CLOSING_TAG, commentFor(name)].join('\n\n');
}

function isRequired(text: string, { required, requiredFromLines }: Rule): boolean {
  if (required !== undefined || requiredFromLines === undefined) return required === true;
  return countLineBreaks(text, 0, skipBack(text, text.length)) + 1 >= requiredFromLines;
}

const CONTENTS = 'Table of Contents';

/** "License & Copyright" is the License section, and the Copyright section too. */
const CONJUNCTION = /\s*(?:[&/,+]|\band\b)\s*/i;

function missingRules(outline: Outline, tree: Tree, { sections, level }: SiblingGroup): Rule[] {
  const { text } = outline;
  const missing = level.rules.filter(
    (rule) => !sections.some((section) => section.rule === rule) && isRequired(text, rule),
  );
  if (missing.length === 0) return missing;

  // A section in a wrapper, or a heading in a banner, cannot be moved, but is not missing.
  const wrapped = tree.template?.by === 'class' ? sections.filter(({ rule }) => !rule) : [];
  const names = [...allSections(wrapped).map(({ name }) => name), ...tree.hiddenNames];
  const parts =
    tree.template?.by === 'heading' ? sections.flatMap(({ name }) => name.split(CONJUNCTION)) : [];
  const isContentsMissing = missing.some((rule) => rule === level.find(CONTENTS));
  if (isContentsMissing && hasTableOfContents(outline)) names.push(CONTENTS);
  const elsewhere = new Set([...names, ...parts].map((name) => level.find(name)));
  return missing.filter((rule) => !elsewhere.has(rule));
}

function styleFor(
  text: string,
  tree: Tree,
  { parent, sections }: SiblingGroup,
  at: number,
): ScaffoldStyle {
  const neighbour = sections.findLast(({ start }) => start < at) ?? sections[0];
  return {
    by: tree.template?.by ?? 'class',
    depth: neighbour?.depth ?? (parent?.depth ?? 1) + 1,
    isSetext: neighbour !== undefined && !'#<'.includes(text.charAt(neighbour.start)),
  };
}

function checkMissing(
  document: Document,
  tree: Tree,
  group: SiblingGroup,
  scaffold: boolean,
): Diagnostic[] {
  const { text, outline } = document;
  const { parent } = group;
  const missing = missingRules(outline, tree, group);
  if (missing.length === 0) return [];
  const isSafe =
    scaffold && parent?.depth !== 6 && !findUnclosedBlock(outline, /\n#{1,6} |\n[-=]{3}/);

  const chunks = splitIntoChunks(outline, group, []);
  const { end } = (parent ?? tree).body;
  // The first section of a template goes on top, and others above the first that it names.
  const topFor = ({ rank }: Rule): number =>
    (rank === 0 ? chunks[0] : chunks.find((chunk) => chunk.rank !== undefined))?.start ?? end;
  // The offset below which a section belongs.
  const placeOf = (rule: Rule): number => {
    const above = chunks.findLastIndex(({ rank = Infinity }) => rank < rule.rank);
    if (above === -1) return topFor(rule);
    // Sections that belong in the slot stay above one that belongs below it.
    const next = chunks.findIndex(({ rank }, index) => index > above && rank !== undefined);
    const isBelowSlot = rule.rank > (group.level.slot ?? Infinity);
    return chunks[isBelowSlot ? (next === -1 ? chunks.length : next) - 1 : above]?.end ?? end;
  };
  const fault = (rule: Rule): string =>
    `${describeSection(rule)} is required${parent ? ` in ${quoted(parent.name)}` : ''} but missing.`;

  return [...groupBy(missing, placeOf)].flatMap(([place, rules]) => {
    const at = parent?.start ?? Math.max(0, Math.min(place, skipBack(text, text.length) - 1));
    if (!isSafe) {
      const advice = scaffold ? 'Add it by hand.' : 'Add it, or use --scaffold.';
      return rules.map((rule) => ({ at, message: `${fault(rule)} ${advice}` }));
    }
    const style = styleFor(text, tree, group, place);
    const blocks = rules.map((rule) => printScaffold(rule, style)).join('\n\n');
    const edits = withAnchorsKept(
      document,
      declare('generated', [insertBlockAfter(text, place, blocks)]),
    );
    return rules.map((rule) => ({ at, message: `${fault(rule)} Insert it, empty.`, edits }));
  });
}

export const requiredSections: ReadmeTransform<'required-sections'> = {
  id: 'required-sections',
  description: 'Reports required sections that are missing, or inserts them empty.',
  isOnByDefault: true,

  run(document, { template, scaffold, enabled }) {
    const tree = getSoundTree(document.outline, template);
    if (!tree || hidesPage(document.outline, enabled)) return [];
    // Inner ones first: where a parent ends, its new children go above its new siblings.
    return tree.groups
      .toReversed()
      .flatMap((group) => checkMissing(document, tree, group, scaffold));
  },
};
