// A partner is kept only by an edit of its own. This says what else its change was, if it was nothing more.
import type { Located } from '../locate/model.js';
import { type Piece, piecesOf } from '../locate/pieces.js';
import { nameless, renameOf, renameOfParts } from '../locate/renames.js';
import { isMigration, isRollbackFile } from '../migrations/files.js';
import { hunksBetween } from '../support/line-diff.js';
import { changedFiles } from './folder-changes.js';
import { type NodeDiff, type SidePieces, kindOfChange } from './node-diff.js';
import type { Subject } from './subjects.js';

/** Why a partner that changed does not keep its contract. */
export type Discount = 'cosmetic' | 'moved' | 'shared' | 'docstring' | 'rename' | 'rollback' | 'shared-migration';

const textsOf = (pieces: Piece[]): string[] => pieces.map(({ text }) => text);
const differ = ({ before, after }: SidePieces): boolean => textsOf(before).join('\0') !== textsOf(after).join('\0');

const keepOnly = ({ before, after }: SidePieces, isKept: (piece: Piece) => unknown): SidePieces => ({
  before: before.filter(isKept),
  after: after.filter(isKept),
});

/** Unedited code can become shared, as a class does when the other node starts to extend it. So the diff is checked too. */
function isEditedOutsideShared(pieces: SidePieces): boolean {
  if (!differ(keepOnly(pieces, ({ isShared }) => !isShared))) return false;
  const { before, after } = pieces;
  return hunksBetween(textsOf(before), textsOf(after)).some((hunk) =>
    [...before.slice(...hunk.before), ...after.slice(...hunk.after)].some(({ isShared }) => !isShared),
  );
}

/** Whether the source changed only within a partner that lies inside it. That does not fire their contract. */
export function isChangedOnlyIn(partner: NodeDiff | undefined, from: Subject, source: NodeDiff): boolean {
  const overlap = partner?.overlaps?.get(from);
  return Boolean(overlap?.isPartnerInside && !source.migrations?.length && !isEditedOutsideShared(overlap.source));
}

/**
 * The words whose replacement is only a rename: the names of the partner and of its parts. The source's name is among
 * them too, unless the rename is all that happened to the source, since following it is then the whole job.
 */
function renamedWords(source: NodeDiff, { before, after }: NodeDiff): Set<string> {
  const own = before && after && renameOf(before, after);
  const followed = source.isOnlyRenamed ? undefined : source.rename;
  return new Set([own, renameOfParts(before, after), followed].flatMap((rename) => [...(rename?.words ?? [])]));
}

function allPieces(located: Located | undefined): Piece[] {
  if (!located) return [];
  if (located.folder) return located.folder.files.flatMap((file) => [{ text: file.file }, ...allPieces(file)]);
  return located.spans.length > 0 ? piecesOf(located.content.tokens) : [{ text: located.content.print }];
}

const docsOf = (located: Located | undefined): string =>
  JSON.stringify(located?.content.tokens.flatMap(({ isDoc, text }) => (isDoc ? text : [])) ?? []);

/** For a folder of migrations. */
function changesOnlyRollbacks(partner: NodeDiff): boolean {
  const files = changedFiles(partner);
  const exists = (path: string): boolean => partner.after!.folder!.paths.includes(path);
  return files.length > 0 && files.every(({ file }) => isMigration(file) && isRollbackFile(file, exists));
}

/** Sets aside, one after another, the kinds of edit that do not count, until none is left or all were tried. */
function discountOfCode(from: Subject, source: NodeDiff, partner: NodeDiff): Discount | undefined {
  const overlap = partner.overlaps?.get(from);
  const hasNewDocs = docsOf(partner.before) !== docsOf(partner.after);
  const words = renamedWords(source, partner);
  // A partner inside its source is wholly shared. Its edits count as its own, since the rest of the source fired.
  const sharesEdit = overlap && !overlap.isPartnerInside && differ(keepOnly(overlap.partner, (one) => one.isShared));
  if (!sharesEdit && !hasNewDocs && words.size === 0) return undefined;

  const isEdited = sharesEdit ? isEditedOutsideShared : differ;
  let pieces = sharesEdit ? overlap.partner : { before: allPieces(partner.before), after: allPieces(partner.after) };
  if (sharesEdit && !isEdited(pieces)) return 'shared';
  pieces = keepOnly(pieces, ({ isDoc }) => !isDoc);
  if (hasNewDocs && !isEdited(pieces)) return 'docstring';
  const unnamed = (side: Piece[]): Piece[] => side.map((piece) => ({ ...piece, text: nameless(piece.text, words) }));
  const isRenamed = differ(pieces) && !isEdited({ before: unnamed(pieces.before), after: unnamed(pieces.after) });
  return isRenamed ? 'rename' : undefined;
}

/** Whether the partner's change keeps its contract with `from`, and if it does not, what the change was. */
export function keeping(
  from: Subject,
  source: NodeDiff,
  partner: NodeDiff = {},
): { kept: boolean; discount?: Discount } {
  const { migrations = [] } = partner;
  const forward = migrations.filter(({ isRollback }) => !isRollback);
  if (forward.some(({ sharedWith }) => !sharedWith?.includes(from.id))) return { kept: true };

  const kind = kindOfChange({ ...partner, migrations: [] });
  // Nothing is left of a removed partner to update.
  if (kind === 'removed') return { kept: true };
  if (kind === 'modified' || kind === 'added') {
    const discount = changesOnlyRollbacks(partner) ? 'rollback' : discountOfCode(from, source, partner);
    return { kept: !discount, discount };
  }
  if (migrations.length > 0) return { kept: false, discount: forward.length > 0 ? 'shared-migration' : 'rollback' };
  return { kept: false, discount: partner.isOnlyRenamed ? 'rename' : kind };
}
