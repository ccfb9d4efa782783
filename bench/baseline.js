// What the product is compared with: `read` walks and reads, `parse` also runs remark once.
import { readdirSync, readFileSync } from 'node:fs';

async function parser() {
  const { remark } = await import('remark');
  const plugins = ['remark-gfm', 'remark-frontmatter', 'remark-math'].map((name) => import(name));
  return remark().use((await Promise.all(plugins)).map((plugin) => plugin.default));
}

const processor = process.argv[2] === 'parse' ? await parser() : undefined;

function walk(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) {
      walk(path);
    } else {
      const text = readFileSync(path, 'utf8');
      processor?.parse(text);
    }
  }
}

walk('.');
