// SQLite cannot alter much, so a table is changed by building a new one and giving it the old name.
import { type Operation, columnsOf } from './operation.js';

const isSame = (a: string | undefined, b: string): boolean =>
  a?.split('.').at(-1)!.toLowerCase() === b.split('.').at(-1)!.toLowerCase();

/** Turns each `create` whose table replaces another into an alteration of that one. */
export function withRebuilds(operations: Operation[]): Operation[] {
  const forwards = operations.filter(({ isRollback }) => !isRollback);
  const moves = forwards.filter(({ verb }) => verb === 'rename' || verb === 'drop');
  const fills = forwards.filter(({ verb }) => verb === 'fill');
  return operations.map((operation) => {
    const { verb, table, start, members, isRollback } = operation;
    if (verb !== 'create' || isRollback) return operation;
    const rename = moves.find((one) => one.start > start && isSame(one.table, table));
    const replaced = rename?.newName ?? table;
    const isVacated = moves.some(
      (one) => one.start <= (rename?.newName ? rename.start : start) && isSame(one.table, replaced),
    );
    if (!isVacated) return operation;
    const copied = fills.find((one) => one.start > start && isSame(one.table, table))?.members.map(({ name }) => name);
    const isNew = ({ name }: { name: string }): boolean => copied?.every((one) => !isSame(one, name)) ?? false;
    return {
      ...operation,
      verb: 'alter',
      table: replaced,
      members: members.filter(isNew),
      rebuilt: { columns: columnsOf(operation), listsCopied: copied !== undefined },
    };
  });
}
