// Tells the files that a project's tests read, whose faults may be what is tested.
import { isReadme } from '../base/files/paths.js';

const { raw } = String;

/** Any folders at the start of a path that does not lead through the docs. */
export const OUTSIDE_DOCS = '^(?!(?:.*/)?docs?/)(?:.*/)?';

const DATA_FOLDER =
  '(?:^|/)(?:testdata|__(?:fixtures|snapshots)__|(?:tests?|spec|__tests__|benches)/(?:fixtures|goldens?|snapshots))/';
/** Among tests, only a name in capitals or a folder of docs shows a document for people. */
const AMONG_TESTS = raw`${OUTSIDE_DOCS}(?:tests?|__tests__|test[-_]data|e2e)/(?:.*/)?(?![A-Z_-]{4,}\.)[^/]+$`;
const TEST_INPUT = new RegExp(`${DATA_FOLDER}|${AMONG_TESTS}`);
/** A README directly in a folder of data describes it. */
const README_AS_INPUT = new RegExp(`${DATA_FOLDER}[^/]+/`);

/** The path starts at the project's root. */
export function isTestInput(path: string): boolean {
  return (isReadme(path) ? README_AS_INPUT : TEST_INPUT).test(path);
}
