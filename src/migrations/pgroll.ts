// What the operations of a pgroll migration do, in YAML or JSON.
import type { DataOutline } from '../symbols/formats/data-outline.js';
import { type Value, child, entriesOf } from '../symbols/formats/data.js';
import { yaml } from '../symbols/formats/yaml.js';
import {
  CONSTRAINS,
  type ColumnEffect,
  type Operation,
  type OperationDraft,
  added,
  removed,
  renamed,
  reshapes,
  retyped,
} from './operation.js';
import { sqlOperations } from './sql-operations.js';

const itemsAt = (value: Value, key: string): Value[] => entriesOf(value, key).map((entry) => entry.value);

/** The same in any layout and order of keys. */
const printOf = ({ entries, text }: Value): string =>
  entries.length > 0
    ? `{${entries
        .map(({ key, value }) => `${key}:${printOf(value)}`)
        .sort()
        .join()}}`
    : text;

const adding = (columns: (Value | undefined)[]): ColumnEffect =>
  reshapes(...columns.map((one) => added({ name: child(one, 'name')?.text ?? '', type: child(one, 'type')?.text })));

function effectOf(action: string, settings: Value): ColumnEffect | undefined {
  const [column = '', name, type, from = '', to = ''] = ['column', 'name', 'type', 'from', 'to'].map(
    (key) => child(settings, key)?.text,
  );
  if (action === 'add_column') return adding([child(settings, 'column')]);
  if (action === 'drop_column') return reshapes(removed(column));
  if (action === 'rename_column') return renamed(from, to);
  if (action !== 'alter_column') return action.endsWith('_constraint') ? CONSTRAINS : undefined;
  if (name) return renamed(column, name, type);
  if (type) return reshapes(retyped({ name: column, type }));
  return (child(settings, 'nullable') ?? child(settings, 'default')) ? reshapes() : CONSTRAINS;
}

function draftsOf(action: string, settings: Value): OperationDraft[] {
  const textAt = (key: string): string => child(settings, key)?.text ?? '';
  const common = { table: textAt('name'), print: `${action} ${printOf(settings)}`, ...reshapes() };
  if (action === 'sql') return sqlOperations(textAt('up'));
  if (action === 'create_table') return [{ ...common, verb: 'create', ...adding(itemsAt(settings, 'columns')) }];
  if (action === 'drop_table') return [{ ...common, verb: 'drop' }];
  if (action === 'rename_table') return [{ ...common, verb: 'rename', table: textAt('from'), newName: textAt('to') }];
  const effect = effectOf(action, settings);
  return effect ? [{ ...common, verb: 'alter', table: textAt('table'), ...effect }] : [];
}

export async function pgrollOperations(path: string, text: string): Promise<Operation[]> {
  const { documents } = (await yaml.parse(text, path)) as DataOutline;
  return documents
    .flatMap((document) => itemsAt(document, 'operations'))
    .flatMap(({ entries }) => entries)
    .flatMap(({ key, value, spans: [span] }) =>
      draftsOf(key, value).map((draft) => ({ ...draft, start: span!.start, end: span!.end })),
    );
}
