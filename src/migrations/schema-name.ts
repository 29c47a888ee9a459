// Which statements are about a node.
import { folderOf, isWithin } from '../graph/loc.js';
import type { GraphNode } from '../graph/model.js';
import { fold, snakeCase } from '../support/spelling.js';
import { conventionalTable } from '../symbols/table-names.js';
import { type SchemaObject, isSql, objectOf } from './files.js';
import type { Alteration } from './operation.js';

interface QualifiedName {
  name: string;
  /** Absent also where a placeholder stands for it, which could be any. */
  schema: string | undefined;
}

/** What a node is called in migrations. */
export interface SchemaName {
  object: SchemaObject | undefined;
  names: QualifiedName[];
  loc: string;
}

const PLACEHOLDER = /[$#]?\{.*?\}+|\$\(\w+\)|%\(\w+\)s|<%.*?%>|^#__/g;
/** In Yii, `{{%orders}}` is that table with the application's prefix. */
const YII_NAME = /^\{\{%?(\w+)\}\}$/;

function qualified(written: string): QualifiedName {
  const plain = written
    .replace(YII_NAME, '$1')
    .replace(PLACEHOLDER, '?')
    .replace(/["`[\]]/g, '')
    .toLowerCase();
  const [name = '', schema = ''] = plain.split('.').reverse();
  // A prefix that is filled in, as in `${prefix}orders`, is no part of the name.
  return { name: name.replace(/^\?_?(?=.)/, ''), schema: /^[\p{L}\d]|^_(?!_)/u.test(schema) ? schema : undefined };
}

/** `declared` are the names of its declaration. A model that states no table is in the one an ORM would give it. */
export function schemaNameOf(node: GraphNode, declared: string[]): SchemaName {
  const { path: loc } = node.loc;
  const [own = node.name] = declared;
  const isModel = /^[A-Z]\w*[a-z]/.test(own);
  const isImplied = isModel && new Set(declared).size <= 1 && !isSql(loc) && !loc.endsWith('.prisma');
  const implied = isImplied ? [snakeCase(own), conventionalTable(own), conventionalTable(own).replaceAll('_', '')] : [];
  // The qualifier of a model is its package, and no schema.
  return { object: objectOf(node), names: [isModel ? own : node.name, ...declared, ...implied].map(qualified), loc };
}

/** A rename leaves it in its schema, unless it names another. */
export function renamedTo(subject: SchemaName, newName: string): SchemaName {
  const { name, schema = subject.names.find((one) => one.schema)?.schema } = qualified(newName);
  return { ...subject, names: [{ name, schema }] };
}

/** With the name that a rename has given it, if one has. */
export const alsoCalled = (subject: SchemaName, newName: string | undefined): SchemaName =>
  newName ? { ...subject, names: [...subject.names, ...renamedTo(subject, newName).names] } : subject;

/** `orders` is `public.orders`, but `archive.orders` is not `sales.orders`. */
function answersTo({ names }: SchemaName, { name, schema }: QualifiedName): boolean {
  const schemas = names.flatMap((own) => own.schema ?? []);
  return names.some((own) => own.name === name) && (!schema || schemas.length === 0 || schemas.includes(schema));
}

export function isAbout(subject: SchemaName, { table, model, object }: Alteration, file: string): boolean {
  if ((object ?? 'table') !== subject.object) return false;
  const isOwnModel = model && subject.names.some(({ name }) => name === model.toLowerCase());
  return (isOwnModel && isWithin(folderOf(folderOf(file)), subject.loc)) || answersTo(subject, qualified(table));
}

export const areSameObject = (a: SchemaName, b: SchemaName): boolean =>
  a.object === b.object && b.names.some((name) => answersTo(a, name));

/** A quick test on a file's folded text, to spare parsing it. Django leaves the app's name out of a table's. */
export function mayBeMentioned({ names }: SchemaName, foldedText: string, file: string): boolean {
  const app = `${file.split('/').at(-3)}_`;
  return names.some(({ name }) => foldedText.includes(fold(name.startsWith(app) ? name.slice(app.length) : name)));
}
