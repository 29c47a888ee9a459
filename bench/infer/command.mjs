// What the benchmarks of inference share.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';

export const CLI = path.join(import.meta.dirname, '../../dist/cli.js');

export const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 }).trim();

export function gate(cwd, ...args) {
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { stdout, stderr } = spawnSync(process.execPath, [CLI, ...args, '--infer', '--format', 'json'], options);
  if (!stdout) throw new Error(stderr);
  return JSON.parse(stdout);
}

/** The findings of each place, best place first. */
export function byPlace(findings) {
  const keyOf = ({ commands }) => commands.keep;
  return [...new Set(findings.map(keyOf))].map((key) => findings.filter((finding) => keyOf(finding) === key));
}

export function placeText(group) {
  const [{ file, line, node, partner, partnerAt, reason }] = group;
  const names = group.map(
    ({ name, side, followedIn }) => `${side ? 'still has' : 'lacks'} ${name}${followedIn ? ' (followed later)' : ''}`,
  );
  const text = `${node} (${file}:${line}) -> ${partner} (${partnerAt.file}:${partnerAt.startLine}) ${names.slice(0, 6).join(', ')}; ${reason}`;
  return text.replace(/\s+/g, ' ');
}
