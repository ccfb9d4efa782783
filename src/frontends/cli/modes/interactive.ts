// `--interactive`: shows each repair and takes one key, as `git add -p` does.
import { describeError } from '../../../base/errors.js';
import { safeLine } from '../../../base/escapes.js';
import { encode } from '../../../base/files/encoding.js';
import { toDisplayPath } from '../../../base/files/paths.js';
import { readDecoded } from '../../../base/files/read.js';
import type { Job } from '../../../repair.js';
import { Batch } from '../batch/batch.js';
import { failure, writeOutcome, type Outcome } from '../batch/outcome.js';
import { discoverFor, type Options } from '../options.js';
import { coloursFor, type Colours } from '../output/colours.js';
import { paintHunks } from '../output/diff.js';
import { Report } from '../output/report.js';
import { INTERRUPT, Keyboard } from '../review/keys.js';
import { Review, type Proposal } from '../review/review.js';

const HELP = `y  make this repair, or the first of several
1  make the repair with that number
n  leave it
a  make this and the other certain repairs of this file
q  quit; what you have accepted is written
?  show this help
`;
/** What a shell reports for a command that Ctrl-C has ended. */
const INTERRUPTED = 130;

type Ending = 'next file' | 'quit' | 'interrupt';

function show(name: string, { finding, text, choices }: Proposal, colours: Colours): void {
  const { line, column, message, id } = finding;
  const place = colours.bold(`${safeLine(name)}:${line}:${column}`);
  const diffs = choices.map(({ title, output }, index) => {
    const heading = finding.fixable ? '' : `${colours.bold(`${index + 1}: ${safeLine(title)}`)}\n`;
    return heading + paintHunks(text, output, colours);
  });
  process.stdout.write(`\n${place} ${safeLine(message)} ${colours.dim(id)}\n${diffs.join('')}`);
}

async function askKey(
  { choices }: Proposal,
  keyboard: Keyboard,
  colours: Colours,
): Promise<string> {
  const numbers = choices.length > 1 ? choices.map((_, index) => String(index + 1)) : [];
  const keys = ['y', ...numbers, 'n', 'a', 'q'];
  for (;;) {
    process.stdout.write(colours.cyan(`Make this repair [${keys.join(',')},?]? `));
    const key = await keyboard.read();
    process.stdout.write(`${keys.includes(key) ? key : ''}\n`);
    if (key === INTERRUPT || keys.includes(key)) return key;
    process.stdout.write(HELP);
  }
}

async function reviewDocument(
  name: string,
  review: Review,
  keyboard: Keyboard,
  colours: Colours,
): Promise<Ending> {
  for (let proposal; (proposal = review.findProposal());) {
    show(name, proposal, colours);
    const key = await askKey(proposal, keyboard, colours);
    if (key === 'q' || key === INTERRUPT) return key === 'q' ? 'quit' : 'interrupt';
    if (key === 'a') {
      review.acceptRest();
      break;
    }
    if (key === 'n') review.decline(proposal);
    else review.accept(proposal, key === 'y' ? 0 : Number(key) - 1);
  }
  return 'next file';
}

async function reviewFile(
  path: string,
  job: Job,
  keyboard: Keyboard,
  colours: Colours,
): Promise<[Outcome, Ending]> {
  const name = toDisplayPath(path);
  try {
    const decoded = readDecoded(path);
    const review = new Review(decoded.text, job);
    const ending = await reviewDocument(name, review, keyboard, colours);
    const { text, accepted, remaining } = review;
    const change =
      text === decoded.text
        ? undefined
        : { before: encode(decoded), after: encode({ ...decoded, text }) };
    return [writeOutcome(path, { name, findings: [...accepted, ...remaining], change }), ending];
  } catch (error) {
    return [failure(name, 'Left unchanged', describeError(error)), 'next file'];
  }
}

export async function runInteractive(options: Options): Promise<number> {
  const { files, failures, findConfig, skipped } = discoverFor(options);
  const batch = new Batch(options, files, findConfig);
  const colours = coloursFor(process.stdout, options);
  const outcomes = failures.map(({ path, cause }) => failure(path, 'Cannot be read', cause));
  const keyboard = new Keyboard();
  let ending: Ending = 'next file';
  let reviewed = 0;
  for (const path of batch.paths) {
    const job = batch.createJob(path);
    if (!job || ending !== 'next file') break;
    let outcome: Outcome;
    [outcome, ending] = await reviewFile(path, job, keyboard, colours);
    outcomes.push(outcome);
    reviewed++;
  }
  keyboard.close();
  const report = new Report(options, reviewed, { skipped });
  for (const outcome of outcomes) report.add(outcome);
  const code = report.end();
  return ending === 'interrupt' ? INTERRUPTED : code;
}
