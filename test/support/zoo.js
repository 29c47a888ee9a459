// A project with no graph, whose settings are listed again in its manual.
import { expect } from 'vitest';
import { Repo } from './repo.js';

export const NAMES = ['time_limit', 'retry_count', 'cache_size', 'log_level', 'base_url'];

export const each = (names, write) => names.map(write).join('');
export const settings = (names) => `class Settings:\n${each(names, (name) => `    ${name}: int\n`)}`;
export const manual = (names) =>
  `# Zoo\n\n## Options\n\n| Option | Means |\n|---|---|\n${each(names, (name) => `| \`${name}\` | Some text |\n`)}\n## Help\n\nAsk.\n`;

export const ZOO = { 'zoo/settings.py': settings(NAMES), 'docs/manual.md': manual(NAMES) };
export const addProxy = (repo) => repo.write('zoo/settings.py', settings([...NAMES, 'proxy_host']));

const without = (files, omitted) =>
  Object.fromEntries(
    Object.entries(files)
      .map(([file, text]) => [file, text.replace(omitted, '').replace(/[«»]/g, '')])
      .filter(([, text]) => text),
  );

/** A repository in which «what is marked so» has just been added. */
export const changed = (files) => Repo.onBranch(without(files, /«[^»]*»/g)).writeAll(without(files, /^$/));

export const namesFoundIn = async (files) =>
  (await changed(files).json('impact', '--infer')).findings.map(({ name }) => name);

/** Each finding as its name and its partner's file. */
export const told = ({ findings }) => findings.map(({ name, partnerAt }) => `${name} ${partnerAt?.file}`);

/** Inference gives this one finding, and its `keep` command makes a contract that blocks for the same name. */
export async function expectFoundAndKept(repo, expected) {
  const report = await repo.json('impact', '--infer');
  expect(told(report)).toEqual([expected]);

  const words = report.findings[0].commands.keep.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'|'$/g, ''));
  expect(await repo.call(words.slice(1))).toMatchObject({ status: 0 });
  const kept = await repo.json('impact', '--infer');
  expect(told(kept)).toEqual([expected]);
  expect(kept).toMatchObject({ verdict: 'block', findings: [{ code: 'name-missing' }] });
}
