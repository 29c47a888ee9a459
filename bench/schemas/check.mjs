// Checks lines and members against an independent parser, that formatting changes no node, and that one word does.
// Usage: TOOLS=FOLDER [EDITS=N] node bench/schemas/check.mjs sql|proto|prisma|graphql CHECKOUT...
import fs from 'node:fs';
import path from 'node:path';
import { Source, choose, spread, tally } from '../locate/corpus.mjs';
import { TOOLS } from './tools.mjs';

const [extension, ...checkouts] = process.argv.slice(2);
// The SQL formatter takes minutes over a large dump.
const [LARGEST, EDITS_PER_FILE] = [extension === 'sql' ? 200_000 : Infinity, Number(process.env.EDITS ?? 3)];
const tools = TOOLS[extension];
const [sameLines, sameMembers] = tools.declarations
  ? ['lines', 'members'].map((what) => tally(`${extension}, same ${what}`))
  : [];
const unchanged = tally(`${extension}, unchanged by the formatter`);
const changed = tally(`${extension}, changed by one word`);

const printsOf = (source) =>
  new Map(source.all().map((one) => [one.identity.toLowerCase(), source.contentOf(one).print]));

/** A tool may refuse a file, such as one in another dialect. */
async function unlessRefused(tool, ...args) {
  try {
    return await tool?.(...args);
  } catch {
    return undefined;
  }
}

async function check(file, checkout) {
  const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF|\r/g, '');
  const source = await Source.open(file, text);
  const all = source.all();
  if (all.length === 0) return;
  for (const { kind, name, lines, members } of (await unlessRefused(tools.declarations, file, text, checkout)) ?? []) {
    const found = choose(await source.find({ kind, name }), lines[0]);
    const parts = found?.parts.map(({ startLine, endLine }) => `${startLine},${endLine}`) ?? [];
    sameLines(parts.includes(lines.join()), () => `${file} ${name} is at ${lines}, not ${parts}`);
    const ours = found && source.contentOf(found).members.map((member) => member.name);
    sameMembers(
      `${ours}`.toLowerCase() === `${members}`.toLowerCase(),
      () => `${file} ${name} has ${members}, not ${ours}`,
    );
  }

  const prints = printsOf(source);
  const formatted = await unlessRefused(tools.format, file, text);
  if (formatted && formatted !== text) {
    const after = printsOf(await Source.open(file, formatted));
    for (const [identity, print] of prints) unchanged(after.get(identity) === print, () => `${file} ${identity}`);
  }

  for (const [index, candidate] of spread(all, EDITS_PER_FILE).entries()) {
    const words = source.contentOf(candidate).tokens.filter(({ kind }) => kind === 'word');
    const at = words[(index * 7 + 3) % words.length].start + 1;
    const edited = await Source.open(file, `${text.slice(0, at)}q${text.slice(at)}`);
    const same = edited.all().find(({ identity }) => identity === candidate.identity);
    changed(
      !same || edited.contentOf(same).print !== source.contentOf(candidate).print,
      () => `${file} ${candidate.identity}`,
    );
  }
}

for (const checkout of checkouts) {
  for (const name of fs.readdirSync(checkout, { recursive: true })) {
    const file = path.join(checkout, name);
    if (file.endsWith(`.${extension}`) && fs.statSync(file).isFile() && fs.statSync(file).size <= LARGEST)
      await check(file, checkout);
  }
}
