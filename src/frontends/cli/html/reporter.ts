// One self-contained page: each file's findings, its diff, and its page before and after.
// Around a README's HTML stand only elements that the sanitiser takes out of it, so no end tag
// of a README can close one of the report's.
import { readFileSync } from 'node:fs';

import { describeError } from '../../../base/errors.js';
import { safeLine, safeText } from '../../../base/escapes.js';
import { decode } from '../../../base/files/encoding.js';
import { count } from '../../../base/spelling.js';
import { normalised } from '../../../base/text/lines.js';
import { readEntry } from '../../manual.js';
import type { ShownFinding } from '../batch/excerpts.js';
import type { Outcome } from '../batch/outcome.js';
import { hunkLines } from '../output/diff.js';
import {
  getFindingPath,
  getStatus,
  STATUS_LABELS,
  type Reporter,
  type ReportTarget,
} from '../output/reporter.js';
import { summarize } from '../output/text.js';
import { findDifferences, type Difference } from './differences.js';
import { renderForReport, type LineRange } from './rendering.js';
import { REPORT_STYLE } from './style.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const LINES_ABOVE = 6;
const LINES_BELOW = 20;
const MAX_PLACES = 3;
const MAX_DIFF_LINES = 400;
const MAX_FINDINGS = 200;
const MAX_SOURCE_LENGTH = 120;
const MAX_RENDERED_LENGTH = 1_000_000;

function escapeHtml(text: string): string {
  return safeText(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function andMore(rest: number, noun: string): string {
  return rest > 0 ? `<p class="more">${count(rest, `more ${noun}`)}</p>` : '';
}

/** The line of a finding that the diff does not show. */
function sourceHtml({ fixable, excerpt }: ShownFinding): string {
  if (fixable || !excerpt) return '';
  const { before, marked, after } = excerpt.fault;
  const rest = `<mark>${escapeHtml(marked.slice(0, MAX_SOURCE_LENGTH))}</mark>${escapeHtml(after.slice(0, MAX_SOURCE_LENGTH))}`;
  return `<pre class="source">${escapeHtml(before.slice(-MAX_SOURCE_LENGTH))}${rest}</pre>`;
}

function findingsHtml(outcome: Outcome, isRepaired: boolean): string {
  const items = outcome.findings.slice(0, MAX_FINDINGS).map((finding) => {
    const { line, column, message, id, file } = finding;
    const status = getStatus(finding, isRepaired);
    const place = `${file === undefined ? '' : `${getFindingPath(outcome, finding)}:`}${line}:${column}`;
    const transform = id === 'error' ? id : `<a href="#about-${id}">${id}</a>`;
    const heading = `<b>${STATUS_LABELS[status]}</b> <small>${escapeHtml(place)}</small>`;
    return `<li class="${status}">${heading} ${escapeHtml(message)} <small>${transform}</small>${sourceHtml(finding)}</li>`;
  });
  return `<ul class="findings">${items.join('')}</ul>${andMore(outcome.findings.length - MAX_FINDINGS, 'finding')}`;
}

function diffHtml(lines: readonly string[]): string {
  const tags: Partial<Record<string, string>> = { '+': 'ins', '-': 'del', '@': 'small' };
  const rows = lines.slice(0, MAX_DIFF_LINES).map((line) => {
    const tag = tags[line.charAt(0)] ?? 'span';
    return `<${tag}>${escapeHtml(line)}</${tag}>`;
  });
  return `<pre class="diff">${rows.join('')}</pre>${andMore(lines.length - MAX_DIFF_LINES, 'line')}`;
}

/** The lines to show before and after. Differences that stand close together share a place. */
function groupDifferences(
  differences: readonly Difference[],
  repairsDetails: boolean,
): [LineRange, LineRange][] {
  const places: [LineRange, LineRange][] = [];
  // Where the repair is about a fold, what stays folded is the point.
  const around = (line: number): LineRange => ({
    first: line - LINES_ABOVE,
    last: line + LINES_BELOW,
    unfolded: repairsDetails ? undefined : line,
  });
  for (const { before, after } of differences) {
    if (before > (places.at(-1)?.[0].last ?? 0)) places.push([around(before), around(after)]);
  }
  return places;
}

function pagesHtml(before: string, after: string, lines: readonly string[]): string {
  if (after.length > MAX_RENDERED_LENGTH) return '<p class="more">Too large to render.</p>';
  const [oldPage, newPage] = [renderForReport(before), renderForReport(after)];
  const figure = (caption: string, { first }: LineRange, html: string): string =>
    `<figure><figcaption>${caption}, from line ${Math.max(1, first)}</figcaption><article class="markdown-body">${html}</article></figure>`;
  const repairsDetails = lines.some((line) => /^[-+].*details/.test(line));
  const places = groupDifferences(findDifferences(oldPage.tree, newPage.tree), repairsDetails);
  if (places.length === 0) {
    return '<p class="more">The page looks the same: only its source changes, or where a link or image leads.</p>';
  }
  const pairs = places
    .slice(0, MAX_PLACES)
    .map(
      ([old, now]) =>
        `<aside class="pages">${figure('Before', old, oldPage.print(old))}${figure('After', now, newPage.print(now))}</aside>`,
    );
  return pairs.join('') + andMore(places.length - MAX_PLACES, 'place');
}

function changeHtml(change: NonNullable<Outcome['change']>): string {
  const [before = '', after = ''] = [change.before, change.after].map((bytes) =>
    normalised(decode(bytes).text),
  );
  const lines = hunkLines(before, after);
  try {
    return diffHtml(lines) + pagesHtml(before, after, lines);
  } catch (error) {
    // A page that nests too deeply for the renderer must not cost the whole report.
    return `${diffHtml(lines)}<p class="more">Not rendered: ${escapeHtml(describeError(error))}</p>`;
  }
}

export function htmlReporter({ stream, isRepaired }: ReportTarget): Reporter {
  const links: string[] = [];
  const files: string[] = [];
  const ids = new Set<string>();
  return {
    file(outcome) {
      const [id, name] = [`file-${files.length + 1}`, escapeHtml(safeLine(outcome.name))];
      const change = outcome.change ? changeHtml(outcome.change) : '';
      for (const finding of outcome.findings) if (finding.id !== 'error') ids.add(finding.id);
      links.push(`<a href="#${id}">${name}</a>`);
      files.push(
        `<article class="file" id="${id}"><h2>${name}</h2>${findingsHtml(outcome, isRepaired)}${change}</article>\n`,
      );
    },
    end(totals) {
      const pageStyle = readFileSync(new URL('cli-page.css', import.meta.url), 'utf8');
      const head = [
        '<meta charset="utf-8">',
        `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<meta name="referrer" content="no-referrer">',
        '<meta http-equiv="x-dns-prefetch-control" content="off">',
        '<title>readme-fix</title>',
        `<style>${pageStyle}${REPORT_STYLE}</style>`,
      ];
      const index = links.length > 1 ? `<nav>${links.join('')}</nav>` : '';
      stream.write(`<!doctype html>\n<html lang="en"><head>${head.join('\n')}</head>\n<body>`);
      stream.write(
        `<header><h1>readme-fix</h1><p>${summarize(totals, isRepaired)}</p>${index}</header>\n`,
      );
      const entries = [...ids].map(
        (id) =>
          `<article class="file" id="about-${id}"><h2>About ${id}</h2><pre class="entry">${escapeHtml(readEntry(id))}</pre></article>\n`,
      );
      stream.write(
        `<main>\n${files.join('')}</main>\n<footer>${entries.join('')}</footer></body></html>\n`,
      );
    },
  };
}
