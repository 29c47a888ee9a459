// A folder or glob in a name contract. Its changed files are read, and the rest only as far as a name is in doubt.
import type { Comparison } from '../git/comparison.js';
import type { Entry, Snapshot } from '../git/snapshot.js';
import { folderOf } from '../graph/loc.js';
import { type Extent, filesOf } from '../locate/files.js';
import type { Reader } from '../locate/reader.js';
import { once } from '../support/collections.js';
import type { BothSides, Name } from './model.js';

/** Such a file is the way into its folder, and goes by the folder's name. */
const INDEX = /^(?:index|__init__|mod)$/;

/** `below` is the file's path from the node's folder. */
export type FileName = Name & { below: string };

/** This glob spells out the name of its files, so only their folders tell them apart. */
const OF_FOLDERS = /(?:^|\/)\*(?:\/[^*?[{]+)$/;

/** Each file's name, up to its first dot. `glob` is the one that picked the files. */
export function fileNames(entries: Entry[], folder: string, glob = ''): FileName[] {
  const depth = OF_FOLDERS.exec(glob)?.[0].replace(/^\//, '').split('/').length;
  return entries.flatMap(({ path }): FileName[] => {
    const below = path.slice(folder.length);
    const stems = below.split('/').map((part) => part.split('.')[0]!);
    const name = stems.at(-(depth ?? (INDEX.test(stems.at(-1)!) ? 2 : 1)));
    return name ? [{ name, role: 'name', file: path, line: 1, below }] : [];
  });
}

/** Code names a template by its path, as in `cart/show`, `cart/show.html` or `cart.show`. */
export function byPath(files: FileName[]): FileName[] {
  return files.flatMap((file) => {
    const path = file.below.replace(/^\//, '');
    const bare = path.replace(/\.[^/]*$/, '');
    // Rails and Sass leave out the underscore of a partial.
    const paths = new Set([path, bare, bare.replace(/(?<=^|\/)_(?=[^/]*$)/, ''), bare.replaceAll('/', '.')]);
    return [...paths].map((name) => ({ ...file, name }));
  });
}

export type FolderExtent = Extract<Extent, { type: 'files' }>;

export function filesIn(extents: FolderExtent[], snapshot: Snapshot): Entry[] {
  const all = extents.flatMap((extent) => filesOf(extent, snapshot));
  return extents.length > 1 ? [...new Map(all.map((entry) => [entry.path, entry])).values()] : all;
}

export class FolderReading<Item> {
  private readonly changed: BothSides<Item[]> = { before: [], after: [] };
  /** What the unchanged files that were read hold, which is the same on both sides. */
  private readonly unchanged = new Map<string, Item[]>();

  constructor(
    private readonly extents: FolderExtent[],
    private readonly comparison: Comparison,
    private readonly reader: Reader,
    private readonly readFile: (entry: Entry, isChanged: boolean) => Promise<Item[]>,
  ) {}

  private readonly others = once(() =>
    filesIn(this.extents, this.comparison.after).filter(({ path }) => !this.comparison.changes.has(path)),
  );

  get sides(): BothSides<Item[]> {
    const rest = [...this.unchanged.values()].flat();
    return { before: [...rest, ...this.changed.before], after: [...rest, ...this.changed.after] };
  }

  get isComplete(): boolean {
    return this.unchanged.size === this.others().length;
  }

  /** Reads the changed files, and the `sample` others that are nearest to them. */
  async start(sample: number): Promise<this> {
    const changes = [...this.comparison.changes.values()].filter(({ path }) =>
      this.extents.some((extent) => extent.includes(path)),
    );
    const folders = new Set(changes.map(({ path }) => folderOf(path)));
    const near = sample > 0 ? this.others().filter(({ path }) => folders.has(folderOf(path))) : [];
    const chosen = [...new Set([...near.slice(0, sample), ...this.others().slice(0, sample)])].slice(0, sample);
    this.reader.prefetch([...changes.flatMap(({ before, after }) => [before, after]), ...chosen]);
    for (const change of changes) {
      for (const side of ['before', 'after'] as const) {
        const items = change[side] ? await this.readFile(change[side], true) : [];
        this.changed[side] = this.changed[side].concat(items);
      }
    }
    await this.read(chosen);
    return this;
  }

  /** Reads the other files that may match one of these extended regular expressions. */
  async widen(patterns: string[]): Promise<void> {
    if (patterns.length === 0 || this.isComplete) return;
    const { after } = this.comparison;
    const found = after.search && new Set(this.extents.flatMap(({ folder }) => after.search!(folder, patterns)));
    await this.read(this.others().filter(({ path }) => !this.unchanged.has(path) && (!found || found.has(path))));
  }

  private async read(entries: Entry[]): Promise<void> {
    this.reader.prefetch(entries);
    for (const entry of entries) this.unchanged.set(entry.path, await this.readFile(entry, false));
  }
}
