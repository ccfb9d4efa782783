// `npm run bench [folder…]`: the speed targets, as ratios of whole processes in one run.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

import { fix } from '../dist/index.js';
import { prepareFloor } from './floor.js';
import { keystrokeAndParse } from './keystrokes.js';
import { CLI, medians, printHead, printRow, ROOT, timed, timedProgram } from './measure.js';

// Not dev dependencies: one is large, and the other's builds for other systems break `npm ci`.
const RUMDL = 'rumdl@0.2.75';
const SAMPLE = '@stdlib/math@0.4.1';
/** rumdl's rules for our kinds of fault. */
const RULES = 'MD011,MD018,MD037,MD038,MD051,MD052,MD056,MD070,MD075,MD086,MD091';
const LONG_README_LENGTH = 500_000;

const scratch = mkdtempSync(join(tmpdir(), 'readme-fix-bench-'));
const baseline = join(import.meta.dirname, 'baseline.js');
const transformIds = readdirSync(join(ROOT, 'fixtures'));
const prettier = join(ROOT, 'node_modules', 'prettier', 'bin', 'prettier.cjs');
const run = (command, ...args) => execFileSync(command, args, { cwd: scratch, encoding: 'utf8' });

function installRumdl() {
  run('npm', 'install', '--silent', '--prefix', scratch, RUMDL);
  // Its own binary, and not the Node script that starts it.
  const builds = join(scratch, 'node_modules', '@rumdl');
  return join(builds, readdirSync(builds)[0], 'rumdl');
}

function fetchSample() {
  run('tar', 'xzf', run('npm', 'pack', '--silent', SAMPLE).trim());
  return join(scratch, 'package');
}

function readmesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    /(^|[/\\])readme([._-][^/\\]+)?\.md$/i.test(name),
  );
  if (names.length === 0) throw new Error(`${folder} holds no README.md`);
  return names.map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
}

const toLaidOutName = (name) => name.replaceAll('node_modules', 'modules');

function layOut(folder, readmes) {
  for (const { name, text } of readmes) {
    const path = join(scratch, folder, toLaidOutName(name));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  return join(scratch, folder);
}

/** It asks the command, so that `fix` is still cold when the slowest files are timed. */
function withoutFindings(readmes, folder) {
  const options = { cwd: folder, encoding: 'utf8', maxBuffer: Infinity };
  const { stdout } = spawnSync(process.execPath, [CLI, '--format', 'json'], options);
  const faulty = new Set(JSON.parse(stdout).files.map(({ path }) => path));
  return readmes.filter(({ name }) => !faulty.has(toLaidOutName(name)));
}

/** Takes away the first closing tag with its comment, or else leaves a tag open. */
function damaged({ name, text }) {
  const lost = text.replace(/\n<\/section>\n\n<!-- \/\.\w+ -->\n/, '');
  return { name, text: lost === text ? `${text}\nIt is <b>bold.\n` : lost };
}

function printRatio(work, ours, theirs, other, target) {
  const times = `${ours.seconds.toPrecision(2)} s to ${theirs.seconds.toPrecision(2)} s`;
  printRow(work, other, times, (ours.seconds / theirs.seconds).toFixed(2), target);
}

/** Sound READMEs of the usual size, with the line in their middle. */
function longReadme(readmes, line) {
  const parts = [];
  let length = 0;
  // Links and definitions of one would meet the headings and labels of another.
  const fits = (text) => text.length < 15_000 && !/[("]#|^---/.test(text);
  for (const { text } of readmes) {
    if (length > LONG_README_LENGTH || !fits(text) || fix(text).findings.length > 0) continue;
    parts.push(text);
    length += text.length;
  }
  const sound = fix(['# Title\n', ...parts].join('\n')).output;
  const middle = sound.indexOf('\n## ', sound.length >> 1);
  return `${sound.slice(0, middle)}\n\n${line}\n${sound.slice(middle)}`;
}

function printFaultRatio(work, broken, sound) {
  const jobs = [broken, sound].map((text, side) => {
    const folder = layOut(`fault/${side}`, [{ name: 'README.md', text }]);
    return () => timed([CLI, '--check'], folder);
  });
  printRatio(work, ...medians(jobs, 9), 'the sound file', '1.3');
}

function printSlowest(readmes) {
  const times = readmes.map(({ name, text }) => {
    const started = performance.now();
    const { findings } = fix(text);
    return { name, text, findings, spent: performance.now() - started };
  });
  console.log();
  printHead('Slowest file', 'Size', 'Findings', 'Share of the time');
  const total = times.reduce((sum, { spent }) => sum + spent, 0);
  const printGroup = (name, group) => {
    const add = (measure) => group.reduce((sum, file) => sum + measure(file), 0);
    const size = `${(add(({ text }) => text.length) / 1000).toFixed(0)} KB`;
    const share = `${((100 * add(({ spent }) => spent)) / total).toFixed(1)}%`;
    printRow(
      name,
      size,
      add(({ findings }) => findings.length),
      share,
    );
  };
  times.sort((first, second) => second.spent - first.spent);
  for (const file of times.slice(0, 5)) printGroup(file.name, [file]);
  const broken = times.filter(({ findings }) => findings.length > 0);
  printGroup(`All ${broken.length} with a finding`, broken);
}

function printTableRatio(rows) {
  const row = (_, index) =>
    `| \`name_${index}\` | [docs](https://example.com/${index}) | Does it.<br>Fast. | yes |\n`;
  const table = `| A | B | C | D |\n| - | - | - | - |\n${Array.from({ length: rows }, row).join('')}`;
  printFaultRatio(
    `One \`<b>\` above a table of ${(table.length / 1e6).toFixed(1)} MB`,
    `It is <b>bold.\n\n${table}`,
    `It is <b>bold.</b>\n\n${table}`,
  );
}

try {
  const given = process.argv.slice(2).map((folder) => resolve(process.env.INIT_CWD ?? '.', folder));
  const sample = fetchSample();
  const readmes = (given.length > 0 ? given : [sample]).flatMap((folder, index) =>
    readmesIn(folder).map(({ name, text }) => ({ name: join(String(index), name), text })),
  );
  const rumdl = installRumdl();
  const size = readmes.reduce((sum, { text }) => sum + Buffer.byteLength(text), 0) / 1e6;
  console.log(`${readmes.length} READMEs, ${size.toFixed(1)} MB`);
  console.log(`${availableParallelism()} cores, ${cpus()[0]?.model}, Node ${process.version}\n`);
  printHead('Work', 'Compared with', 'Medians', 'Ratio', 'Target');

  const clean = layOut('clean', readmes);
  const check =
    (folder, ...flags) =>
    () =>
      timed([CLI, '--check', ...flags], folder);
  const lint =
    (rules, folder = clean) =>
    () =>
      timedProgram([rumdl, 'check', '--no-cache', '--enable', rules, '.'], folder);
  const parse = check(clean, ...transformIds.map((id) => `--disable=${id}`));
  const walk = () => timed([baseline, 'read'], clean);
  const laidOut = readmes.map(({ name, text }) => ({ name: toLaidOutName(name), text }));
  const replay = await prepareFloor(laidOut, join(scratch, 'floor'));
  const [ours, rust, oneRule, floor, parsed, read] = medians(
    [check(clean), lint(RULES), lint('MD043'), () => timed(replay, clean), parse, walk],
    9,
  );
  const all = `\`--check\`, all files, in ${ours.megabytes.toFixed(0)} MB`;
  printRatio(all, ours, rust, 'rumdl, eleven rules', '1.0, and 200 MB');
  printRatio('The same', ours, oneRule, 'rumdl, one rule', '1.0');
  printRatio(
    'Parse, and verify repairs that are given',
    floor,
    rust,
    'rumdl, eleven rules',
    'none',
  );
  printRatio('With no transform: read and parse', parsed, rust, 'rumdl, eleven rules', 'none');
  printRatio('Node only walking and reading', read, rust, 'rumdl, eleven rules', 'none');

  const faultless = layOut('faultless', withoutFindings(readmes, clean));
  const soundRuns = medians([check(faultless), lint(RULES, faultless)], 9);
  printRatio('Only the files with no finding', ...soundRuns, 'rumdl, eleven rules', 'none');

  run('git', '-C', sample, 'init', '--quiet');
  run('git', '-C', sample, 'add', '.');
  const repository = process.env.REPOSITORY ?? sample;
  const sides = ['enable', 'disable'].map((flag) => check(repository, '--all', `--${flag}=paths`));
  printRatio('`--all` in a repository', ...medians(sides, 9), 'the same without `paths`', '1.1');

  const typical = readmes.toSorted((first, second) => first.text.length - second.text.length)[
    readmes.length >> 1
  ];
  const single = layOut('single', [{ ...typical, name: 'README.md' }]);
  const checkOne = (tool) => () => timed([tool, '--check', 'README.md'], single);
  printRatio(
    '`--check`, one file',
    ...medians([checkOne(CLI), checkOne(prettier)], 15),
    '`prettier --check`',
    '0.6',
  );

  const onBroken =
    (...args) =>
    () =>
      timed(args, layOut('broken', readmes.map(damaged)));
  const repairs = medians([onBroken(CLI, '--write'), onBroken(baseline, 'parse')], 3);
  printRatio('`--write`, every file broken', ...repairs, 'one remark parse', '0.3');

  const [broken, sound] = ['It is <b>bold.', 'It is <b>bold.</b>'].map((line) =>
    longReadme(readmes, line),
  );
  const typing = await keystrokeAndParse(scratch, broken);
  printRatio('A keystroke in 500 KB with a fault', ...typing, 'one remark parse', '0.1');

  printFaultRatio('One `<b>` in 500 KB of READMEs', broken, sound);

  for (const rows of [10_000, 50_000]) printTableRatio(rows);

  for (let copy = 0; copy < 10; copy++) layOut(`tenfold/${copy}`, readmes);
  const [tenfold, once] = medians([check(join(scratch, 'tenfold')), check(clean)], 3);
  const memory = `\`--check\`, ten times the files, in ${tenfold.megabytes.toFixed(0)} MB`;
  printRatio(memory, tenfold, once, 'the files once', '11, and 300 MB');

  printSlowest(readmes);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
