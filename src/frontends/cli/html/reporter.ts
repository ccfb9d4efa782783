// One self-contained page: each file's findings, its diff, and its page before and after.
// Around a README's HTML stand only elements that the sanitiser takes out of it, so no end tag
// of a README can close one of the report's.
import { readFileSync } from 'node:fs';

import { describeError } from '../../../base/errors.js';
import { safeLine, safeText } from '../../../base/escapes.js';
import { decode } from '../../../base/files/encoding.js';
import { count } from '../../../base/spelling.js';
import { normalised } from '../../../base/text/lines.js';
import type { Outcome } from '../batch/outcome.js';
import { hunkLines } from '../output/diff.js';
import { getFindingPath, getStatus, type Reporter, type ReportTarget } from '../output/reporter.js';
import { summarize } from '../output/text.js';
import { renderer, type LineRange } from './rendering.js';
import { REPORT_STYLE } from './style.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
const LINES_ABOVE = 3;
const LINES_BELOW = 14;
const MAX_PLACES = 3;
const MAX_DIFF_LINES = 400;
const MAX_FINDINGS = 200;
const MAX_RENDERED_LENGTH = 1_000_000;
const HUNK = /^@@ -(\d+),(\d+) \+(\d+),(\d+) @@/;

function escapeHtml(text: string): string {
  return safeText(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function andMore(rest: number, noun: string): string {
  return rest > 0 ? `<p class="more">${count(rest, `more ${noun}`)}</p>` : '';
}

function findingsHtml(outcome: Outcome, isRepaired: boolean): string {
  const labels = { fixed: 'Fixed', fixable: 'Fixable', warning: 'Warning', error: 'Left for you' };
  const items = outcome.findings.slice(0, MAX_FINDINGS).map((finding) => {
    const { line, column, message, id, file } = finding;
    const status = getStatus(finding, isRepaired);
    const place = `${file === undefined ? '' : `${getFindingPath(outcome, finding)}:`}${line}:${column}`;
    return `<li class="${status}"><b>${labels[status]}</b> <small>${escapeHtml(place)}</small> ${escapeHtml(message)} <small>${id}</small></li>`;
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

/** The lines to show before and after. Changes that stand close together share a place. */
function groupHunks(lines: readonly string[]): [LineRange, LineRange][] {
  const places: [LineRange, LineRange][] = [];
  // Where the repair is about a fold, what stays folded is the point.
  const repairsDetails = lines.some((line) => /^[-+].*details/.test(line));
  for (const line of lines) {
    const [oldStart, oldLines = 0, newStart = 0, newLines = 0] =
      HUNK.exec(line)?.slice(1).map(Number) ?? [];
    if (oldStart === undefined) continue;
    const around = (start: number, length: number): LineRange => ({
      first: start - LINES_ABOVE,
      last: start + length + LINES_BELOW,
      unfolded: repairsDetails ? undefined : start + (length >> 1),
    });
    const [before, after] = [around(oldStart, oldLines), around(newStart, newLines)];
    const last = places.at(-1);
    if (last && oldStart <= last[0].last) [last[0].last, last[1].last] = [before.last, after.last];
    else places.push([before, after]);
  }
  return places;
}

function pagesHtml(before: string, after: string, lines: readonly string[]): string {
  if (after.length > MAX_RENDERED_LENGTH) return '<p class="more">Too large to render.</p>';
  const [oldPage, newPage] = [renderer(before), renderer(after)];
  const figure = (caption: string, { first }: LineRange, html: string): string =>
    `<figure><figcaption>${caption}, from line ${Math.max(1, first)}</figcaption><article class="markdown-body">${html}</article></figure>`;
  const places = groupHunks(lines);
  const pairs = places
    .slice(0, MAX_PLACES)
    .map(
      ([old, now]) =>
        `<aside class="pages">${figure('Before', old, oldPage(old))}${figure('After', now, newPage(now))}</aside>`,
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
  return {
    file(outcome) {
      const [id, name] = [`file-${files.length + 1}`, escapeHtml(safeLine(outcome.name))];
      const change = outcome.change ? changeHtml(outcome.change) : '';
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
      stream.write(`<main>\n${files.join('')}</main></body></html>\n`);
    },
  };
}
