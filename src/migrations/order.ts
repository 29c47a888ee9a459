// The order in which migrations run.
import type { Entry } from '../git/snapshot.js';
import { once } from '../support/collections.js';
import { isLiquibase, runsOnce } from './files.js';

type TextOf = (entry: Entry) => string;

const INCLUDED = /\b(?:file|path)["']?\s*[=:]\s*["']?([^\s"',}]+)/g;
const REVISION = /^revision\b[^=\n]*=\s*["']([^"']+)/m;
const PARENTS = /^down_revision\b[^=\n]*=\s*(\([^)]*\)|.*)/m;

const byNumbers = once(() => new Intl.Collator('en', { numeric: true }));

/** From the first part of the path that is a version, since a tool may keep one series in several folders. */
const versionOf = (path: string): string => /(?:^|\/)(?:V|Version)?(\d[^]*)/i.exec(path)?.[1] ?? path;

/** The files that a Liquibase changelog includes, in its order. */
function includedBy(text: string, files: Entry[]): Entry[] {
  const paths = [...text.matchAll(INCLUDED)].map(([, path]) => path!.replace(/^(?:classpath\*?:)?[./]*/, ''));
  return paths.flatMap((included) => files.filter(({ path }) => `/${path}`.endsWith(`/${included}`)));
}

/** For each file, those that its tool runs before it: Alembic's parents, and what a changelog includes earlier. */
function statedOrder(files: Entry[], textOf: TextOf): Map<Entry, Entry[]> {
  const earlier = new Map<Entry, Entry[]>();
  const scripts = files.filter(({ path }) => path.endsWith('.py'));
  const revisions = new Map(scripts.map((file) => [REVISION.exec(textOf(file))?.[1], file]));
  for (const file of scripts) {
    const parents = PARENTS.exec(textOf(file))?.[1]!.match(/[\w.-]+/g) ?? [];
    earlier.set(
      file,
      parents.flatMap((parent) => revisions.get(parent) ?? []),
    );
  }
  for (const changelog of files.filter((file) => /\.(?:xml|ya?ml|json)$/.test(file.path))) {
    const text = textOf(changelog);
    const series = isLiquibase(changelog.path, text) ? [...includedBy(text, files), changelog] : [];
    for (const [at, file] of series.entries())
      if (at > 0) earlier.set(file, [...(earlier.get(file) ?? []), series[at - 1]!]);
  }
  return earlier;
}

/** Schema files come first. Then the order that a tool states holds, and otherwise that of the versions. */
export function inRunningOrder(files: Entry[], textOf: TextOf): Entry[] {
  const sorted = files.toSorted(
    ({ path: a }, { path: b }) =>
      Number(runsOnce(a)) - Number(runsOnce(b)) || byNumbers().compare(versionOf(a), versionOf(b)),
  );
  const earlier = statedOrder(sorted, textOf);
  const [entered, ordered] = [new Set<Entry>(), new Set<Entry>()];
  // A chain of revisions may be thousands long, so this keeps a stack of its own.
  for (const pending = sorted.reverse(); pending.length > 0;) {
    const file = pending.at(-1)!;
    entered.add(file);
    const first = earlier.get(file)?.find((one) => !entered.has(one));
    if (first) pending.push(first);
    else ordered.add(pending.pop()!);
  }
  return [...ordered];
}
