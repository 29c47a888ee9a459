// The migrations of a snapshot. A file is parsed once, however many nodes, sides and commits ask for it.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { oncePer } from '../support/collections.js';
import { fold } from '../support/spelling.js';
import { isRollbackFile } from './files.js';
import type { Alteration } from './operation.js';
import { alterationsIn } from './read.js';

/** The locator's Reader, which lies in the layer above. */
export interface Texts {
  prefetch(entries: Entry[]): void;
  textOf(entry: Entry): string | undefined;
}

interface Known {
  alterations: Map<string, Promise<Alteration[]>>;
  folded: Map<string, string>;
}

const knownTo = oncePer<Texts, Known>(() => ({ alterations: new Map(), folded: new Map() }));

export function alterationsOf(entry: Entry, snapshot: Snapshot, reader: Texts): Promise<Alteration[]> {
  const { alterations } = knownTo(reader);
  const isRollback = isRollbackFile(entry.path, (path) => snapshot.entry(path) !== undefined);
  const key = `${entry.id}\0${entry.path}\0${isRollback}`;
  if (!alterations.has(key)) alterations.set(key, alterationsIn(entry.path, reader.textOf(entry) ?? '', isRollback));
  return alterations.get(key)!;
}

export function foldedTextOf(entry: Entry, reader: Texts): string {
  const { folded } = knownTo(reader);
  return folded.get(entry.id) ?? folded.set(entry.id, fold(reader.textOf(entry) ?? '')).get(entry.id)!;
}
