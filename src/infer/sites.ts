// The parts of a file that can be an end of a contract.
import type { Entry } from '../git/snapshot.js';
import type { Source } from '../locate/source.js';
import { type FilePart, dataOf, wholeOf } from '../names/names.js';
import { oncePer } from '../support/collections.js';
import { isEnvFile, isSample } from '../symbols/file-names.js';
import type { Declaration, Span } from '../symbols/model.js';
import type { Corpus } from './corpus.js';
import type { Site } from './model.js';
import { firstTestLine } from './quiet-files.js';
import { isFunction } from './site-kinds.js';

export interface SiteInFile {
  site: Site;
  spans: Span[];
  /** The same in every version of the file. */
  identity: string;
}

/** A shorter key cannot hold a list. */
const SHORTEST_KEY = 20;

const ROUTE = /\.(?:get|post|put|patch|delete|all|route)(?:<[^()]*>)?\(\s*["'`]\//;

function declarationsOf(source: Source): Declaration[][] {
  if (isEnvFile(source.path) || (isSample(source.path) && !source.outline?.root)) return [];
  if (dataOf(source)) {
    const keys = source.outline!.keys?.('') ?? [];
    const holdsMore = ({ spans: [span] }: Declaration): boolean =>
      span!.end - span!.start >= SHORTEST_KEY && /[\n,]/.test(source.text.slice(span!.start, span!.end).trim());
    return keys.filter(holdsMore).map((key) => [key]);
  }
  // Routes are slow to find, and only in a script is their handler usually without a name of its own.
  const withEndpoints = /\.[cm]?[jt]sx?$/.test(source.path) && ROUTE.test(source.text);
  // What stands in a callback or a literal has no name that an id could go by.
  return source
    .all({ withEndpoints })
    .map(({ declarations }) => declarations)
    .filter(([first]) => first!.container === undefined);
}

/** `partOf` is good only as long as the site's `Source` is. */
type OpenSite = SiteInFile & { partOf(): FilePart };

function findSites(source: Source): OpenSite[] {
  const { path, lines } = source;
  const whole = wholeOf(source);
  const declared = declarationsOf(source).map((declarations): OpenSite => {
    const { kind, name, owners, variant, spans: own } = declarations[0]!;
    const spans = declarations.flatMap((one) => one.spans);
    const [startLine, endLine] = [lines.lineAt(own[0]!.start), lines.lineAt(own[0]!.end - 1)];
    return {
      site: { path, declaration: { kind, name, owners }, startLine, endLine },
      spans,
      identity: JSON.stringify([kind, owners, name, variant]),
      partOf: () => ({ spans, isDeclaration: true, members: declarations.flatMap((one) => one.members?.() ?? []) }),
    };
  });
  const site = { path, startLine: 1, endLine: lines.count };
  const tests = firstTestLine(source.text);
  // One constant of a Go block takes in the constants above it, but is no list of them.
  const isBorrowed = ({ site: one, spans }: SiteInFile): boolean =>
    one.declaration!.kind === 'value' && one.startLine === one.endLine && spans.length > 1;
  const own = declared.filter((one) => one.site.endLine < tests && !isBorrowed(one));
  const functions = own.filter((one) => isFunction(one.site));
  for (const one of own.filter(({ site: inner }) => inner.declaration!.kind === 'value')) {
    one.site.isLocal = functions.some((outer) => encloses(outer.site, one.site));
  }
  return [{ site, spans: whole.spans, identity: '', partOf: () => whole }, ...own];
}

/** The whole file comes first. */
export const sitesOf = oncePer(findSites);

export const sitesIn = (entry: Entry, corpus: Corpus): Promise<SiteInFile[]> =>
  corpus.remember(entry, 'sites', async () => {
    const source = await corpus.reader.sourceOf(entry);
    return source ? sitesOf(source).map(({ site, spans, identity }) => ({ site, spans, identity })) : [];
  });

export const textIn = (text: string, spans: Span[]): string =>
  spans.map(({ start, end }) => text.slice(start, end)).join('\n');

export const encloses = (outer: Site, inner: Site): boolean =>
  outer.path === inner.path && outer.startLine <= inner.startLine && inner.endLine <= outer.endLine;
