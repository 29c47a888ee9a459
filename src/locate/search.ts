// Finds declarations by name anywhere in a project. Text narrows the files down before any is parsed.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { isEcto } from '../migrations/files.js';
import { once } from '../support/collections.js';
import { isForeign, looksGenerated } from '../support/provenance.js';
import { sourceText } from '../support/text.js';
import type { Declaration, Target } from '../symbols/model.js';
import { hasParser } from '../symbols/registry.js';
import { type Candidate, bestOf } from './candidates.js';
import { locatedDeclaration } from './located.js';
import type { Located } from './model.js';
import type { Reader } from './reader.js';
import { textFilter } from './search-filter.js';
import type { Source } from './source.js';

const FILES_PER_READ = 2000;
/** Nobody writes a larger file by hand. */
const MAX_BYTES = 1_000_000;

export interface Found {
  located: Located;
  declaration: Pick<Declaration, 'kind' | 'name' | 'owners' | 'container'>;
  rank: number;
}

export function foundIn(source: Source, candidate: Candidate): Found {
  const { kind, name, owners, container } = candidate.declarations[0]!;
  const declaration = { kind, name, owners, container };
  return { located: locatedDeclaration(source, candidate), declaration, rank: candidate.rank };
}

/** The declarations in one file that fit the target best. */
export async function findInFile(target: Target, entry: Entry, reader: Reader): Promise<Found[]> {
  const source = await reader.sourceOf(entry);
  return bestOf((await source?.find(target)) ?? []).map((candidate) => foundIn(source!, candidate));
}

export class Search {
  private readonly texts = new Map<Entry, string>();
  private readonly others = new Map<Snapshot, Search>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly reader: Reader,
  ) {}

  /** The same search in another revision. */
  at(snapshot: Snapshot): Search {
    if (!this.others.has(snapshot)) this.others.set(snapshot, new Search(snapshot, this.reader));
    return this.others.get(snapshot)!;
  }

  /** Every file of the project's own. */
  readonly files = once(() => this.snapshot.under('').filter(({ type, path }) => type === 'file' && !isForeign(path)));

  /** Leaves out the files whose content is generated. Each file is read once, however many searches there are. */
  withText(entries: Entry[], matches: (text: string, path: string) => boolean): Entry[] {
    const unread = entries.filter((entry) => !this.texts.has(entry));
    for (let start = 0; start < unread.length; start += FILES_PER_READ) {
      const batch = unread.slice(start, start + FILES_PER_READ);
      const contents = this.snapshot.read(batch);
      for (const entry of batch) {
        const bytes = contents.get(entry.id);
        const text = bytes && bytes.length <= MAX_BYTES ? sourceText(bytes) : '';
        this.texts.set(entry, looksGenerated(text) ? '' : text);
      }
    }
    return entries.filter((entry) => this.texts.get(entry) && matches(this.texts.get(entry)!, entry.path));
  }

  /** The best fits in each of the files that `isWanted` picks. */
  async find(target: Target, isWanted: (path: string) => boolean): Promise<Found[]> {
    const isRead = (path: string): boolean => hasParser(path) || (target.kind === 'table' && isEcto(path));
    const readable = this.files().filter(({ path }) => isWanted(path) && (target.kind === 'block' || isRead(path)));
    const likely = this.withText(readable, textFilter(target));
    this.reader.prefetch(likely);
    const found: Found[] = [];
    for (const entry of likely) found.push(...(await findInFile(target, entry, this.reader)));
    return found;
  }
}
