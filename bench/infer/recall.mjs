// How many real forgotten-partner bugs `impact --infer` points at, with no graph.
// Usage: node bench/infer/recall.mjs [--list FILE] CLONES [ROW...], where CLONES holds each repository as OWNER+NAME.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { byPlace, gate, placeText } from './command.mjs';

const options = { list: { type: 'string', default: path.join(import.meta.dirname, 'misses.json') } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [clones, ...rows] = positionals;
const misses = JSON.parse(fs.readFileSync(values.list, 'utf8'));
const total = { tried: 0, inFivePlaces: 0, inFiveFindings: 0 };
for (const [row, { repo, commit, partner }] of misses.entries()) {
  if (rows.length > 0 && !rows.includes(String(row))) continue;
  const { findings } = gate(path.join(clones, repo.replace('/', '+')), 'impact', `${commit}^`, '--head', commit);
  const isRight = ({ partnerAt }) => partnerAt.file === partner;
  const places = byPlace(findings);
  const rank = places.findIndex(([first]) => isRight(first));
  console.log(`${row} ${repo} ${commit}: ${rank === -1 ? 'MISSED' : `place ${rank + 1}`} of ${places.length}`);
  for (const place of places) console.log(`    ${placeText(place)}`);
  total.tried++;
  total.inFivePlaces += Number(rank !== -1);
  total.inFiveFindings += Number(findings.slice(0, 5).some(isRight));
}
console.log(total);
