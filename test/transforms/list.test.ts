// What follows from the list of transforms. `npm test -- --update` rewrites the table in the docs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { format } from 'prettier';
import { expect, test } from 'vitest';

import { transforms } from '../../transforms/index.js';
import { project, ROOT } from '../support/project.js';

const PAGE = join(ROOT, 'docs', 'transforms.md');
const TABLE = /(?<=<!-- transforms:start -->\n\n)[^]*(?=\n<!-- transforms:end -->)/;

test('the table in the docs is the list', async () => {
  const rows = transforms.map(({ id, description, isOnByDefault }) => [
    `[\`${id}\`](#${id})`,
    description.replace(/<[^<>]+>/g, '`$&`'),
    isOnByDefault ? 'On' : 'Off',
  ]);
  const lines = [['Id, in running order', 'Does', 'Default'], ['-', '-', '-'], ...rows];
  const table = await format(lines.map((cells) => `| ${cells.join(' | ')} |\n`).join(''), {
    parser: 'markdown',
  });
  const page = readFileSync(PAGE, 'utf8');
  expect(page).toMatch(TABLE);
  await expect(page.replace(TABLE, () => table)).toMatchFileSnapshot(PAGE);
});

test.each(transforms)('the entry of $id has its own example', ({ id }) => {
  const entry = readFileSync(PAGE, 'utf8').split(`\n## ${id}\n`)[1];
  expect(/file=\.\.\/fixtures\/([^/]+)\/example/.exec(entry)[1]).toBe(id);
});

test('--help and the JSON Schema have each transform, and the schema each option', () => {
  const help = project().cli('--help').stdout.replace(/\s+/g, ' ');
  const schema = JSON.parse(readFileSync(join(ROOT, 'dist', 'schema.json'), 'utf8'));
  for (const { id, description, options } of transforms) {
    expect(help).toContain(`${id} ${description}`);
    const { anyOf } = schema.properties.transforms.properties[id];
    expect(Object.keys(anyOf.at(-1).properties ?? {})).toEqual(Object.keys(options?.schema ?? {}));
  }
});
