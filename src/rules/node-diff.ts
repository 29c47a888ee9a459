// One node on both sides of a change. The verdict is made from these alone.
import type { Located } from '../locate/model.js';
import type { Piece } from '../locate/pieces.js';
import type { Rename } from '../locate/renames.js';
import type { ChangedStatement } from '../migrations/operation.js';
import type { ChangedNames } from '../names/changed-names.js';
import type { LineRange } from '../support/lines.js';
import type { ChangeKind } from './report.js';
import type { Subject } from './subjects.js';

export interface Sides {
  before?: Located | undefined;
  after?: Located | undefined;
}

export type SidePieces = Record<'before' | 'after', Piece[]>;

/** The code of a source and of its partner, with what they share marked. */
export interface Overlap {
  source: SidePieces;
  partner: SidePieces;
  /** The source holds all of the partner, and more. */
  isPartnerInside: boolean;
}

export interface NodeDiff extends Sides {
  /** The graph still names a place where the node no longer is. */
  missing?: boolean;
  /** Why a whole file stands in for the node. */
  unresolved?: string | undefined;
  /** Where the lines of an explicit range are now, if the graph says otherwise. */
  shiftedTo?: LineRange | undefined;
  /** Why the loc's lines may have come to mean other code. */
  doubt?: string | undefined;
  migrations?: ChangedStatement[];
  /** For a source, the labels, entries, keys or matches that it gained and lost. */
  changedNames?: ChangedNames;
  /** `impact --node` supposes a change of every kind. */
  isImagined?: boolean;
  /** Set when the node's name changed and its id with it, or nothing but the names of its parts. */
  rename?: Rename | undefined;
  /** Its own code differs in nothing but that name. */
  isOnlyRenamed?: boolean;
  /** With each changed source that holds some of the same code. */
  overlaps?: Map<Subject, Overlap>;
}

const textOf = ({ code }: Located): string => code.map(({ text }) => text).join('\n');

export function kindOfChange({ before, after, migrations, isOnlyRenamed }: NodeDiff): ChangeKind | undefined {
  if (before && !after) return 'removed';
  if (after && !before) return 'added';
  if (migrations?.length) return 'modified';
  if (isOnlyRenamed) return 'moved';
  if (before?.content.print !== after?.content.print) return 'modified';
  if (!before || !after) return undefined;
  if (before.file !== after.file) return 'moved';
  return textOf(before) === textOf(after) ? undefined : 'cosmetic';
}

export function shapeChanged({ before, after, migrations }: NodeDiff): boolean {
  return before?.content.shape !== after?.content.shape || Boolean(migrations?.some((one) => one.changesShape));
}

/** A change to what the node holds. */
export const isEdit = (kind: ChangeKind | undefined): boolean =>
  kind === 'modified' || kind === 'added' || kind === 'removed';

/** Two diffs from one base have the same signature if their new sides differ only cosmetically. */
export function signatureOf(nodeDiff: NodeDiff = {}): string {
  const kind = kindOfChange(nodeDiff);
  if (kind === undefined || kind === 'cosmetic') return nodeDiff.missing ? 'missing' : '';
  const { after, missing, migrations = [] } = nodeDiff;
  return JSON.stringify([kind, after?.file, after?.content.print, missing, migrations.map(({ print }) => print)]);
}
