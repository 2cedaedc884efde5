import { existsSync } from 'node:fs';
import { Proofreader } from '../../../src/main/proofreader/proofreader.ts';
import type { Hunk } from '../../../src/shared/text/range.ts';
import { harperDefaults, stet, type Contender } from './contenders.ts';
import { readCweb, readJfleg, readNovel, type Sentence } from './corpora.ts';
import { fHalf, precision, recall, score, scoreIgnoringCase } from './score.ts';

const [folder] = process.argv.slice(2);
if (folder === undefined || !existsSync(folder)) {
  console.error(
    'Usage: npm run bench:proofreader -- DATA_FOLDER\nSee docs/proofreader.md for what it holds.',
  );
  process.exit(2);
}
const [cweb, jfleg, novel] = [readCweb(folder), readJfleg(folder), readNovel(folder)];

/** The sentences have many authors, so each is a document of its own. */
async function editsOf(check: Contender, sentences: Sentence[]): Promise<Hunk[][]> {
  const edits: Hunk[][] = [];
  for (const { text } of sentences) {
    const flags = (await check([text])).flat();
    edits.push(flags.filter((flag): flag is Hunk => flag.text !== undefined));
  }
  return edits;
}

async function measure(name: string, check: Contender) {
  console.error(`Measuring ${name}…`);
  const onCweb = score(cweb, await editsOf(check, cweb));
  const onJfleg = scoreIgnoringCase(jfleg, await editsOf(check, jfleg));
  const flags = (await check(novel)).flat().length;
  const row = (counts: typeof onCweb) => ({
    ...counts,
    precision: Number(precision(counts).toFixed(3)),
    recall: Number(recall(counts).toFixed(3)),
    'F0.5': Number(fHalf(counts).toFixed(3)),
  });
  console.log(`${name}: ${flags} flags on the novel`);
  console.table({ CWEB: row(onCweb), JFLEG: row(onJfleg) });
  return { cweb: fHalf(onCweb), jfleg: fHalf(onJfleg), flags };
}

const theirs = await measure('harper.js', harperDefaults());
const proofreader = new Proofreader();
const ours = await measure('Stet', stet(proofreader));
await proofreader.close();

const targets = [
  { what: 'F0.5 on CWEB', ratio: ours.cweb / theirs.cweb, least: 2 },
  { what: 'F0.5 on JFLEG', ratio: ours.jfleg / theirs.jfleg, least: 1 },
  { what: 'Flags on the novel', ratio: ours.flags / theirs.flags, most: 0.25 },
];
for (const { what, ratio, least = 0, most = Infinity } of targets) {
  const isMet = ratio >= least && ratio <= most;
  const target = least > 0 ? `at least ${least}` : `at most ${most}`;
  console.log(`${what}: ${ratio.toFixed(2)} times harper.js (${target}): ${isMet ? 'met' : 'MISSED'}`);
  if (!isMet) process.exitCode = 1;
}
