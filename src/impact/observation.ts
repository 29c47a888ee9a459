// What was seen of a node on the two sides. The verdict is made from these alone.
import type { LineRange } from '../symbols/candidates.js';
import type { Content } from '../symbols/content.js';
import type { Alteration } from '../symbols/model.js';
import type { ChangeKind, Place } from './report.js';

export interface Excerpt {
  startLine: number;
  text: string;
}

export interface Sighting extends Place {
  /** `file` is a whole file, and `files` a folder or glob. */
  how: 'declaration' | 'range' | 'file' | 'files';
  /** The node's exact text, part by part. */
  code: Excerpt[];
  content: Content;
  /** Every name that the declaration answers to. */
  names: string[];
}

export interface Sides {
  before?: Sighting | undefined;
  after?: Sighting | undefined;
}

export interface Migrated extends Alteration {
  file: string;
  /** The change deleted the statement, so its lines are in the old file. */
  deleted: boolean;
  text: string;
}

export interface Observation extends Sides {
  /** The graph still names a place where the node no longer is. */
  missing?: boolean;
  /** Why a whole file stands in for the node. */
  unresolved?: string | undefined;
  /** Where the lines of an explicit range are now, if the graph says otherwise. */
  shiftedTo?: LineRange | undefined;
  migrations?: Migrated[];
}

const textOf = ({ code }: Sighting): string => code.map(({ text }) => text).join('\n');

export function kindOfChange({ before, after, migrations }: Observation): ChangeKind | undefined {
  if (before && !after) return 'removed';
  if (after && !before) return 'added';
  if (migrations?.length || before?.content.print !== after?.content.print) return 'modified';
  if (!before || !after) return undefined;
  if (before.file !== after.file) return 'moved';
  return textOf(before) === textOf(after) ? undefined : 'cosmetic';
}

export function shapeChanged({ before, after, migrations }: Observation): boolean {
  return before?.content.shape !== after?.content.shape || Boolean(migrations?.some((one) => one.changesShape));
}

/** A change that keeps a contract. */
export const isEdit = (kind: ChangeKind | undefined): boolean =>
  kind === 'modified' || kind === 'added' || kind === 'removed';

/** Equal for two observations from one base when what lies between them is at most cosmetic. */
export function signatureOf(observation: Observation = {}): string {
  const kind = kindOfChange(observation);
  if (kind === undefined || kind === 'cosmetic') return observation.missing ? 'missing' : '';
  const { after, missing, migrations = [] } = observation;
  return JSON.stringify([kind, after?.file, after?.content.print, missing, migrations.map(({ print }) => print)]);
}
