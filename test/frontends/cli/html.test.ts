/**
 * The HTML report, in a real browser.
 * @module-tag long
 */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';

import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

import * as chromium from '../../../scripts/chromium.js';
import { fixtures } from '../../support/fixtures.js';
import { BROKEN, project } from '../../support/project.js';

let browser;
beforeAll(async () => (browser = await chromium.launchChromium()) && undefined, 120_000);
afterAll(() => browser?.close());

async function opened(files, options) {
  const { cli, write, path } = project(files);
  write('report.html', cli('--format', 'html').stdout);
  const page = await browser.newPage(options);
  await page.goto(pathToFileURL(path('report.html')).href);
  return page;
}

const sample = fixtures.find(({ name }) => name === 'close-fences/sample').read('input.md');

test.each([
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(13, 17, 23)'],
])('in %s, the page before and after stand side by side', async (colorScheme, background) => {
  const page = await opened({ 'README.md': sample }, { colorScheme });
  const [before, after] = await page.locator('.markdown-body').all();
  expect(await before.locator('h2:visible').allTextContents()).toEqual(['Install']);
  expect(await after.locator('h2:visible').allTextContents()).toEqual([
    'Install',
    'Usage',
    'License',
  ]);
  const [left, right] = [await before.boundingBox(), await after.boundingBox()];
  expect([right.y, right.x >= left.x + left.width]).toEqual([left.y, true]);
  expect(
    await after.evaluate(
      (node) => node.ownerDocument.defaultView.getComputedStyle(node).backgroundColor,
    ),
  ).toBe(background);
  expect(await page.locator('.findings li').count()).toBe(2);
  expect(await page.locator('.diff ins').first().textContent()).toBe('+```');
});

test('it says when the page looks the same, shows the line of a warning, and wraps long paths', async () => {
  const page = await opened({
    'README.md': '[Go](#instal) and [stay](#nowhere).\n\n## Install\n',
    [`${'long'.repeat(60)}/README.md`]: BROKEN,
  });
  const file = page.locator('#file-1');
  expect(await file.locator('.more').textContent()).toContain('The page looks the same');
  expect(await file.locator('.source').textContent()).toContain('[stay](#nowhere)');
  expect(await page.locator('nav').evaluate((nav) => nav.scrollWidth - nav.clientWidth)).toBe(0);
});

test("a stranger's README runs nothing, loads nothing and stays in its box", async () => {
  const requests = [];
  const server = createServer((request, response) =>
    response.end(String(requests.push(request.url))),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const hostile = [
    BROKEN,
    `<script>document.title = 'ran'</script> <img src="${url}" onerror="document.title = 'ran'">`,
    `<style>body { display: none }</style> <link rel="stylesheet" href="${url}"> <meta http-equiv="refresh" content="0;${url}">`,
    '<p style="position: fixed" class="file" id="file-2">[x](javascript:alert(1))</p></article></figure></aside></main><table><td><plaintext>',
  ].join('\n\n');
  const page = await opened({ '<img src=x>&amp;/README.md': hostile, 'z/README.md': BROKEN });

  expect(await page.title()).toBe('readme-fix');
  expect(await page.locator('main > .file > h2').allTextContents()).toEqual([
    '<img src=x>&amp;/README.md',
    'z/README.md',
  ]);
  expect(
    await page
      .locator('body :is(script, style, link, meta, img, [style], [onerror], [href^=javascript])')
      .count(),
  ).toBe(0);
  expect(await page.locator('#file-2').count()).toBe(1);
  // Even a tag that got past the sanitiser could load nothing.
  await page.locator('body').evaluate(
    (body, source) =>
      new Promise((done) => {
        Object.assign(body.appendChild(body.ownerDocument.createElement('img')), {
          onerror: () => done(),
          onload: () => done(),
          src: source,
        });
      }),
    url,
  );
  expect(requests).toEqual([]);
});

test('with hundreds of files, the index leads to each', async () => {
  const page = await opened(
    Object.fromEntries(
      Array.from({ length: 300 }, (_, index) => [`p${1000 + index}/README.md`, sample]),
    ),
  );
  await page.locator('nav a').last().click();
  const { y } = await page.locator('#file-300').boundingBox();
  expect(y).toBeLessThan(page.viewportSize().height);
  expect(await page.locator('#file-300 h2').first().textContent()).toBe('p1299/README.md');
});
