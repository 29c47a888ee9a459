// What a migration file is, going by its path. Every commit is asked this, so nothing here loads a parser.
import { folderOf } from '../graph/loc.js';
import type { GraphNode } from '../graph/model.js';
import { isTest, isVendored } from '../support/provenance.js';

/** `migration`, `db/post_migrate`, `Shop.Migrations` and Alembic's `versions`, or one file such as `migrations.go`. */
const MIGRATION_NAME = /(?:^|[/._-])(?:migrations?|migrate)\/|(?:^|\/)(?:versions\/|(?:migrations?|migrate)\.\w+$)/i;
const CAMEL_CASE_FOLDER = /[a-z]Migrations?\//;
const CHANGELOG = /(?:change-?logs?|changesets?|liquibase)\b.*\.(?:xml|ya?ml|json|sql)$/i;
/** Where an app with SQLite keeps its migrations among other code: `AppDatabase.kt`, `DbHelper.java`, `Migration1To2.kt`. */
const APP_DATABASE =
  /(?:(?:database|db|sqlite)_?(?:open)?_?(?:helper|module|manager)?|openhelper|migrat\w+)\.(?:kt|java|swift|dart)$/i;
/** A changelog may include files of any name, and those are usually kept here. */
const DATABASE_DATA = /(?:^|\/)(?:db|database)\/.*\.(?:xml|ya?ml)$/i;
const SQL = /\.(?:p?sql|pgsql|mysql|ddl)$/i;
const NOT_CODE = /\.(?:mdx?|txt|rst|json|snap|lock|png|jpe?g|gif|svg|pdf|gz|zip|pyc|resx)$/i;
/** Entity Framework's copies of the whole model. */
const MODEL_COPY = /(?:\.Designer|ModelSnapshot)\.cs$/;
const NUMBERED = /(?:^|\/)(?:V?\d|R__)[^/]*$/i;
/** As pgroll names them. Drizzle's snapshots are numbered too, but lie deeper. */
const NUMBERED_JSON = /(?:^|\/)migrations\/\d[^/]*(?<!snapshot)\.json$/;
const TEST_NAME = /\.(?:test|spec)\.\w+$|_test\.go$/;
const SEED_FOLDER = /(?:^|\/)seed(?:s|ers)?\//i;
/** `2.down.sql`, `2_down.sql`, `down.sql`, a folder of rollbacks, and Flyway's `U2__`. */
const ROLLBACK =
  /(?:^|[/.]|(?:^|\/)V?\d+[_-]+)(?:down|rollback|undo)\.\w+$|(?:^|\/)(?:revert|rollbacks?|down|undo)\/|(?:^|\/)U\d[\d._]*__/;
const MAYBE_ROLLBACK = /^(.*[^_-])([_-]+)(?:down|rollback|undo)(\.\w+)$/;

export const isSql = (path: string): boolean => SQL.test(path);

export const isEcto = (path: string): boolean => /\.exs?$/.test(path) && runsOnce(path);

/** An included file may leave out the root element. */
export const isLiquibase = (path: string, text: string): boolean =>
  /\.(?:xml|ya?ml|json)$/i.test(path) && /\b(?:databaseChangeLog|changeSet)\b/.test(text);

export const isPgroll = (path: string, text: string): boolean =>
  /\.(?:ya?ml|json)$/i.test(path) && /^operations:|"operations"\s*:/m.test(text);

export const isInMigrationFolder = (path: string): boolean => MIGRATION_NAME.test(path) || CAMEL_CASE_FOLDER.test(path);

export const mayHoldSql = (path: string): boolean => !NOT_CODE.test(path) && !MODEL_COPY.test(path);

/** A file that may alter a table: any SQL, code in a folder of migrations, or a changelog of Liquibase or pgroll. */
export const isMigration = (path: string): boolean =>
  isSql(path) || CHANGELOG.test(path) || (isInMigrationFolder(path) && (mayHoldSql(path) || NUMBERED_JSON.test(path)));

export const isReadByDefault = (path: string): boolean =>
  isMigration(path) ||
  DATABASE_DATA.test(path) ||
  (APP_DATABASE.test(path) && !isTest(path) && !path.includes('/androidTest/'));

/** Only its path says "changelog", as that of a release note may. It is read if it is Liquibase's. */
export const isOnlyChangelog = (path: string): boolean =>
  CHANGELOG.test(path) && !isInMigrationFolder(path) && !isSql(path);

/** A migration that runs once, in its turn, as against a schema dump or a file of queries. */
export const runsOnce = (path: string): boolean =>
  isInMigrationFolder(path) || CHANGELOG.test(path) || NUMBERED.test(path);

/** Whether a file that is not SQL may create a table. `isProgram` says that it has a syntax tree. */
export const mayCreateTables = (path: string, text: string, isProgram: boolean): boolean =>
  (isProgram || isEcto(path) || isLiquibase(path, text) || isPgroll(path, text)) &&
  /create[\w (]{0,24}(?:table|view)|Schema::create/i.test(text);

/** It sets up a test's database or another project's. The folder decides: `2_add_lab_tests.sql` is a migration. */
export const isFixture = (path: string): boolean =>
  isTest(path.replace(/[^/]*(?=\.[^./]*$)/, 'file')) ||
  TEST_NAME.test(path) ||
  SEED_FOLDER.test(path) ||
  isVendored(path);

/** `2_coupon_down.sql` is a rollback beside `2_coupon_up.sql` or `2_coupon.sql`. `2_add_thumbs_down.sql` is none. */
export function isRollbackFile(path: string, exists: (path: string) => boolean = () => false): boolean {
  const [, stem, separator, extension] = MAYBE_ROLLBACK.exec(path) ?? [];
  const counterparts = stem ? [`${stem}${separator}up${extension}`, `${stem}${extension}`] : [];
  return ROLLBACK.test(path) || counterparts.some(exists);
}

/** The first folder of migrations among some files. A tool that gives each one a folder keeps those in this one. */
export function migrationFolderOf(paths: string[]): string | undefined {
  const isNamed = (folder: string): boolean => runsOnce(`${folder}/file.sql`);
  const first = paths.find((path) => isMigration(path) && !isFixture(path) && isNamed(folderOf(path)));
  let folder = first && folderOf(first);
  while (folder && isNamed(folderOf(folder))) folder = folderOf(folder);
  return folder;
}

/** What a migration can change. A view is a table, and a routine is a function, procedure or trigger. */
export type SchemaObject = 'table' | 'type' | 'routine';

const OBJECT_OF_KIND = new Map<string, SchemaObject>([
  ['view', 'table'],
  ['type', 'type'],
  ['enum', 'type'],
  ['method', 'routine'],
  ['function', 'routine'],
  ['procedure', 'routine'],
  ['trigger', 'routine'],
]);

/** Nothing for a node that migrations do not change. Only a table may be declared outside SQL. */
export function objectOf({ kind, loc }: GraphNode): SchemaObject | undefined {
  if (kind === 'table') return 'table';
  return OBJECT_OF_KIND.has(kind) && isSql(loc.path) ? OBJECT_OF_KIND.get(kind) : undefined;
}
