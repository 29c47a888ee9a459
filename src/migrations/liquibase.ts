// What the changes of a Liquibase changelog do.
import { printTokens } from '../symbols/content.js';
import { lexSql } from '../symbols/formats/sql-lexer.js';
import { type Tag, descendants, tagsOf } from './liquibase-tags.js';
import {
  CONSTRAINS,
  type ColumnEffect,
  type Operation,
  type OperationDraft,
  added,
  combined,
  removed,
  renamed,
  reshapes,
  retyped,
} from './operation.js';
import { sqlOperations } from './sql-operations.js';

const RESHAPES = /^(?:add|drop)(?:NotNullConstraint|DefaultValue|AutoIncrement)$/;
const CONSTRAINTS = /^(?:add|drop)(?:PrimaryKey|LookupTable|\w+Constraints?)$/;
const HOLDS_SQL = /^(?:sql|rollback|createProcedure)$/;
const DESCRIBES = /^(?:remarks|comment)$/;

const sqlIn = ({ attributes, text }: Tag): string =>
  attributes.sql ?? attributes.selectQuery ?? attributes.procedureText ?? attributes.procedureBody ?? text;

/** The same in any layout and order of attributes. Remarks are comments. */
function printOf(tag: Tag): string {
  const attributes = Object.entries(tag.attributes).filter(([key]) => !DESCRIBES.test(key) && key !== 'selectQuery');
  const content = printTokens(lexSql(sqlIn(tag)));
  return `${tag.name}(${[JSON.stringify(attributes.sort()), content, ...tag.children.map(printOf)].join(' ')})`;
}

const columnsIn = (tag: Tag): { name: string; type: string | undefined }[] =>
  descendants(tag, 'column').flatMap(({ attributes: { name, type } }) => (name ? { name, type } : []));

function effectOf(tag: Tag): ColumnEffect | undefined {
  const { columnName, oldColumnName, newColumnName, newDataType, columnDataType } = tag.attributes;
  const dropped = (...names: (string | undefined)[]): ColumnEffect =>
    reshapes(...names.flatMap((name) => name?.split(',') ?? []).map((name) => removed(name.trim())));
  switch (tag.name) {
    case 'addColumn':
      return reshapes(...columnsIn(tag).map(added));
    case 'dropColumn':
      return dropped(columnName, ...columnsIn(tag).map(({ name }) => name));
    case 'renameColumn':
      return oldColumnName && newColumnName ? renamed(oldColumnName, newColumnName, columnDataType) : reshapes();
    case 'modifyDataType':
      return columnName ? reshapes(retyped({ name: columnName, type: newDataType })) : reshapes();
    case 'mergeColumns': {
      const { column1Name, column2Name, finalColumnName: name = '', finalColumnType: type } = tag.attributes;
      return combined([dropped(column1Name, column2Name), reshapes(added({ name, type }))]);
    }
    default:
      return RESHAPES.test(tag.name) ? reshapes() : CONSTRAINTS.test(tag.name) ? CONSTRAINS : undefined;
  }
}

function draftsOf(tag: Tag): OperationDraft[] {
  const { name: change, attributes: given } = tag;
  if (HOLDS_SQL.test(change)) return sqlOperations(sqlIn(tag));
  const name =
    given.tableName ??
    given.baseTableName ??
    given.existingTableName ??
    given.oldTableName ??
    given.viewName ??
    given.oldViewName ??
    given.procedureName;
  if (!name) return [];
  const schema = given.schemaName ?? given.baseTableSchemaName;
  const common = { table: schema ? `${schema}.${name}` : name, print: printOf(tag), ...reshapes() };
  if (change === 'dropTable' || change === 'dropView') return [{ ...common, verb: 'drop' }];
  if (change === 'dropProcedure') return [{ ...common, verb: 'drop', object: 'routine' }];
  if (change === 'renameTable' || change === 'renameView')
    return [{ ...common, verb: 'rename', newName: given.newTableName ?? given.newViewName }];
  if (change === 'createTable' || change === 'createView') {
    const created: OperationDraft = { ...common, verb: 'create', ...reshapes(...columnsIn(tag).map(added)) };
    return given.replaceIfExists === 'true' ? [{ ...common, verb: 'drop', print: 'replace' }, created] : [created];
  }
  const effect = effectOf(tag);
  return effect ? [{ ...common, verb: 'alter', ...effect }] : [];
}

function operationsOf(tag: Tag, isWithinRollback: boolean): Operation[] {
  if (tag.name === 'preConditions') return [];
  const isRollback = isWithinRollback || tag.name === 'rollback';
  const own = draftsOf(tag).map((draft) => ({ ...draft, start: tag.start, end: tag.end, isRollback }));
  return [...own, ...tag.children.flatMap((child) => operationsOf(child, isRollback))];
}

export async function liquibaseOperations(path: string, text: string): Promise<Operation[]> {
  const children = await tagsOf(path, text);
  // The first definition of a property holds.
  const properties = descendants({ children }, 'property').map(({ attributes }) => attributes);
  const filledIn = (name: string): string =>
    name.replace(/\$\{([^}]*)\}/g, (whole, key) => properties.find((one) => one.name === key)?.value ?? whole);
  return children
    .flatMap((tag) => operationsOf(tag, false))
    .map((one) => ({ ...one, table: filledIn(one.table), newName: one.newName && filledIn(one.newName) }));
}
