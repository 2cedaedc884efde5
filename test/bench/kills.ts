// Kills Stet while a writer types and saves, and checks what the next launch brings back.
// Usage: node test/bench/kills.ts [ROUNDS]
import { Desktop } from '../e2e/support/desktop.ts';
import { asHtml, filler } from '../support/filler.ts';
import { closedHost } from '../support/model-server.ts';

const BOUND_MS = 2000;
const rounds = Number(process.argv[2] ?? 100);
const desktop = new Desktop(await closedHost());
const path = desktop.write(
  'book.html',
  `<!doctype html><html><body><p>^</p>${asHtml([...filler(500), 'The end.'])}</body></html>`,
);

let seed = 1;
const roll = (limit: number) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
const typedIn = (text: string) => /\^[a-z]*/.exec(text)?.[0] ?? '';

let expected = '^';
/** How long before the kill each of the last round's keys was pressed. */
let ages: number[] = [];
const losses: number[] = [];
const faults: string[] = [];
let [saves, conflicts] = [0, 0];

try {
  for (let round = 0; round <= rounds; round++) {
    const stet = await desktop.launch(path);
    const shown = await stet.html();
    const found = typedIn(shown);
    const lost = expected.length - found.length;
    if (round > 0) losses.push(lost > 0 ? (ages.at(-lost) ?? Infinity) : 0);
    if (!expected.startsWith(found) || !shown.endsWith('The end.</p>'))
      faults.push(`${round}: the text is wrong`);
    const file = desktop.read('book.html');
    if (!file.endsWith('</html>') || !found.startsWith(typedIn(file)))
      faults.push(`${round}: the file is not whole, or is newer than the window`);
    if (round === rounds) break;

    expected = found;
    await stet.caretAfter(found);
    const pid = await desktop.app.evaluate(() => process.pid);
    const closed = desktop.app.waitForEvent('close');
    const times: number[] = [];
    async function save() {
      saves++;
      await stet.press('Mod+s');
    }
    // A kill between a save and its bookkeeping leaves a file that Stet takes for another program's.
    if (found !== typedIn(file) || round % 2 === 0) {
      await save();
      const keep = stet.button('Keep mine');
      await stet.status.getByText('Saved', { exact: true }).or(keep).waitFor();
      if (await keep.isVisible())
        await keep
          .click()
          .then(() => conflicts++)
          .then(() => stet.caretAfter(found));
    }
    for (const end = Date.now() + 300 + roll(2700); Date.now() < end;) {
      expected += String.fromCharCode(97 + roll(26));
      times.push(Date.now());
      await stet.type(expected.slice(-1));
      await new Promise((resolve) => setTimeout(resolve, 80));
    }
    // Every other kill falls in a save.
    if (round % 2 === 1) await save().then(() => new Promise((resolve) => setTimeout(resolve, roll(120))));
    process.kill(pid, 'SIGKILL');
    ages = times.map((time) => Date.now() - time);
    await closed;
  }
} finally {
  await desktop.dispose();
}

losses.sort((a, b) => a - b);
console.log(
  `${losses.length} kills, ${saves} saves, ${conflicts} needless conflicts, ${faults.length} faults ${faults.join('; ')}`,
);
console.log(`Typing lost, in ms: median ${losses[losses.length >> 1]}, most ${losses.at(-1)}`);
process.exitCode = faults.length > 0 || losses.some((loss) => loss > BOUND_MS) ? 1 : 0;
