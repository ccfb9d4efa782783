import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

import { onTestFinished } from 'vitest';

export const ROOT = join(import.meta.dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'cli.cjs');

/** Real READMEs that some checkouts have beside them. */
export const CORPUS = join(ROOT, '..', 'shared', 'corpus');
export const hasCorpus = existsSync(CORPUS);

export const BROKEN = 'It is <b>fast.\n';
export const REPAIRED = 'It is <b>fast.</b>\n';

const SPY = "process.on('exit', () => console.log(JSON.stringify(Object.keys(require.cache))));";

/** A folder of files that lasts for one test. An object is written as JSON. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'readme-fix-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);

  function write(name, content) {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isData = typeof content === 'object' && !Buffer.isBuffer(content);
    writeFileSync(path(name), isData ? JSON.stringify(content) : content);
  }

  function run(command, args, options = {}) {
    const result = spawnSync(command, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: Infinity,
      ...options,
    });
    if (result.error) throw result.error;
    return result;
  }

  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    write,
    run,
    read: (name) => readFileSync(path(name), 'utf8'),
    bytes: (name) => readFileSync(path(name)),
    list: () => readdirSync(folder, { recursive: true }).map(String).sort(),
    cli: (...args) => run(process.execPath, [CLI, ...args]),
    pipe: (input, ...args) => run(process.execPath, [CLI, ...args], { input }),
    /** Runs the CLI, and lists the modules that it has loaded. */
    spy(...args) {
      write('spy.cjs', SPY);
      const { stdout, status } = run(process.execPath, ['--require', './spy.cjs', CLI, ...args]);
      return { loaded: JSON.parse(stdout), status };
    },
    git: (...args) =>
      run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]),
    /** Makes the built package, and others that it has installed, importable here. */
    link(...packages) {
      mkdirSync(path('node_modules'), { recursive: true });
      symlinkSync(ROOT, path('node_modules/readme-fix'));
      for (const name of packages) {
        symlinkSync(join(ROOT, 'node_modules', name), path(`node_modules/${name}`));
      }
    },
  };
}

/** Every `step`th README of one set of the corpus. */
export function corpusSample(step, archive = 'clean.tar.gz') {
  const { run, list, read } = project();
  run('tar', ['xzf', join(CORPUS, archive)]);
  const names = list().filter((name) => name.endsWith('.md'));
  return names.filter((_, index) => index % step === 0).map(read);
}

export function inRepository(files) {
  const here = project(files);
  here.git('init', '-q');
  return here;
}
