// A table, type or routine as its migrations leave it.
import type { Entry, Snapshot } from '../git/snapshot.js';
import { fold } from '../support/spelling.js';
import type { Member } from '../symbols/member.js';
import { allowedValues } from './allowed-values.js';
import { type History, historyOf } from './history.js';
import { columnsOf } from './operation.js';
import type { SchemaName } from './schema-name.js';
import type { Texts } from './stored.js';

export interface Definition {
  members: Member[];
  /** Of its columns. */
  allowedValues: Member[];
  /** Of the latest CREATE. Absent once it is dropped or renamed. */
  shape: string | undefined;
  /** It was dropped or renamed, and nothing took its name. */
  isGone: boolean;
}

/** An enum's values are exact. A model's field may be spelt otherwise than its column. */
const keyOf = ({ role, name }: Pick<Member, 'role' | 'name'>): string => (role === 'value' ? name : fold(name));

/** The declaration may be the first CREATE or a dump that has every step in it already. Both end the same. */
function applied(declared: Member[], { steps, departures }: History): Definition {
  const members = new Map(declared.map((member) => [keyOf(member), member]));
  // What the steps so far have put there, and so what a new CREATE takes away by leaving it out.
  let present = new Set(members.keys());
  let [shape, isGone]: [string | undefined, boolean] = [undefined, false];
  for (const step of steps) {
    if (step.verb === 'drop' || step.verb === 'rename') {
      [shape, isGone] = step.isNewName ? [shape, false] : [undefined, true];
    } else if (step.creates || step.rebuilt) {
      const columns = step.rebuilt?.columns ?? columnsOf(step);
      const replaces = (isGone || step.rebuilt) && !step.isDeclaration;
      // The columns of a view or a copy are not listed.
      if (columns.length > 0 || step.object === 'routine') {
        const stated = new Map(columns.map((column) => [keyOf(column), column]));
        for (const key of replaces ? present : []) if (!stated.has(key)) members.delete(key);
        for (const [key, column] of replaces ? stated : [])
          members.set(key, { ...column, ...members.get(key), type: column.type });
        present = new Set(stated.keys());
      }
      [shape, isGone] = [step.shape, false];
    } else {
      for (const { change, role, name, to, isGenerated } of step.members) {
        const key = keyOf({ role, name });
        const known = members.get(key);
        if (change === 'removed') members.delete(key);
        else if (known || change === 'added')
          members.set(key, { role, name, isGenerated, ...known, type: to ?? known?.type });
        if (change === 'added') present.add(key);
      }
    }
  }
  return {
    members: [...members.values()],
    allowedValues: allowedValues(steps),
    shape,
    isGone: isGone || departures.length > 0,
  };
}

/** `files` are the node's migrations in `snapshot`, and its own file. */
export async function replay(
  subject: SchemaName,
  declaration: { members: Member[]; startLine: number; endLine: number },
  files: Entry[],
  snapshot: Snapshot,
  reader: Texts,
): Promise<Definition> {
  return applied(declaration.members, await historyOf(subject, declaration, files, snapshot, reader));
}
