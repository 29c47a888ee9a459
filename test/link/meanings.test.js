import { describe, expect, test } from 'vitest';
import { graphOf } from '../support/repo.js';
import { GRAPH, codesOf, plainFolder, verified } from '../verify/support.js';

const project = (files) => plainFolder({ ...files, 'notes.txt': 'x', [GRAPH]: graphOf({}) });

/** Links each text in turn, and gives `ID LOC` for the nodes that they became. */
async function nodesFor(files, ...texts) {
  const folder = project(files);
  for (const text of texts) expect(await folder.call(['link', text, 'notes.txt'])).toMatchObject({ status: 0 });
  expect(codesOf(await verified(folder))).toEqual([]);
  const written = folder.read(GRAPH);
  for (const text of texts) await folder.call(['link', text, 'notes.txt']);
  expect(folder.read(GRAPH)).toBe(written);
  const { nodes, edges } = JSON.parse(written);
  return edges.map(({ from }) => `${from} ${nodes[from].loc}`);
}

async function refusal(files, text) {
  const folder = project(files);
  const { status, stderr } = await folder.call(['link', text, 'notes.txt']);
  expect([status, folder.read(GRAPH)]).toEqual([2, graphOf({})]);
  return stderr;
}

describe('a name that several kinds have', () => {
  const TABLE = { 'a.sql': 'CREATE TABLE pets (id INT);' };
  const MODEL = { 'a.py': "class Pet(Base):\n    __tablename__ = 'pets'\n" };

  test.each([
    ['a table and a function', { ...TABLE, 'b.ts': 'function pets() {}' }, ['table:pets', 'method:pets']],
    ['a table and a constant', { ...TABLE, 'b.ts': 'const pets = [];' }, ['table:pets', 'type:pets']],
    ['a table and a key', { ...TABLE, 'b.yaml': 'pets: 1' }, ['table:pets', 'config:pets']],
    ['a type and a heading', { 'a.ts': 'type pets = 1;', 'b.md': '# pets\n' }, ['type:pets', 'doc:pets']],
    ["a model's table and a function", { ...MODEL, 'b.py': 'def pets():\n    pass\n' }, ['table:pets', 'method:pets']],
    ['a file and a heading', { pets: 'x', 'b.md': '# pets\n' }, ['./pets', 'doc:pets']],
    ['a folder and a key', { 'pets/a.txt': 'x', 'b.yaml': 'pets: 1' }, ['pets/', 'config:pets']],
  ])('is refused for %s, with choices that work', async (_, files, choices) => {
    const offered = (await refusal(files, 'pets')).match(/^ {4}.*/gm).map((row) => row.split(' ').at(-1));
    expect(offered).toEqual(choices);
    expect(new Set(await nodesFor(files, ...choices)).size).toBe(2);
  });

  test('is not taken for a key of an object in code', async () => {
    const files = { 'b.ts': 'function other(store) { return store.select({ pets: { exists: true } }); }' };
    expect(await refusal(files, 'pets')).toMatch(/only a key or variable at:\n +b.ts:1/);
    expect(await nodesFor(files, 'b.ts#pets')).toEqual(['config:other.pets b.ts:1']);
  });

  test('is refused for a key in code and the operation id of a route', async () => {
    const files = {
      'router.ts': 'const router = routes({ listPets: procedure.query(find) });',
      'api.yaml': 'openapi: 3.0.0\npaths:\n  /pets:\n    get:\n      operationId: listPets\n',
    };
    expect(await refusal(files, 'listPets')).toMatch(/ambiguous[^]*endpoint:GET \/pets[^]*config:router.listPets/);
  });

  test('is not taken for the import of it', async () => {
    const files = { 'a.js': 'class Pet {}', 'b.js': "const Pet = require('./a');" };
    expect(await nodesFor(files, 'Pet')).toEqual(['type:Pet a.js:1']);
  });
});

test.each([
  ['v1.ts', 'export async function up(db) {\n  await db.query(`CREATE TABLE pets (name TEXT)`);\n}'],
  ['v1.py', 'def up(db):\n    db.execute("""CREATE TABLE IF NOT EXISTS pets (name TEXT)""")\n'],
  ['v1.go', 'package db; func up() {\n  tx.Exec(`CREATE TABLE pets (name TEXT)`)\n}\n'],
  ['v1.rb', 'def up\n  create_table :pets do |t|\n    t.string :name\n  end\nend\n'],
  ['migrations/1.exs', 'def change do\n  create table(:pets) do\n    add :name, :text\n  end\nend\n'],
])('a table that %s creates is found by its name, with or without its file, and by its line', async (file, code) => {
  const files = { [file]: code, 'store.ts': 'function other(store) { return store.select({ pets: {} }); }' };
  expect(await nodesFor(files, 'pets', `${file}#pets`, `${file}:2`)).toEqual([`table:pets ${file}:2`]);
});

test.each([
  ['Pet.java', 'public class Pet {\n  public Pet() {}\n}\n'],
  ['Pet.cs', 'public class Pet {\n  public Pet() {}\n}\n'],
  ['pet.hpp', 'class Pet {\n  Pet() {}\n};\n'],
])('in %s a class and its constructor are two things', async (file, code) => {
  expect(await nodesFor({ [file]: code }, 'Pet.Pet', `${file}#Pet`, `${file}:1`)).toEqual([
    `method:Pet.Pet ${file}:2`,
    `type:Pet ${file}:1`,
  ]);
  expect(await nodesFor({ [file]: code }, 'Pet')).toEqual([`type:Pet ${file}:1`]);
});

describe('an id that is taken', () => {
  const inEach = (name, text) => Object.fromEntries(['web/', 'api/', ''].map((folder) => [folder + name, text]));

  test.each([
    [
      'package.json',
      '{ "version": "1" }',
      'version',
      ['config:version', 'config:api/package.json#version', 'config:package.json#version'],
    ],
    ['a.md', '# Options\n', 'Options', ['doc:Options', 'doc:api/a.md#Options', 'doc:a.md#Options']],
    ['a.ts', 'function run() {}', 'run', ['method:run', 'method:api.a.run', 'method:a.run']],
    ['a.ts', 'function run() {}', 'method:run', ['method:run', 'method:api.a.run', 'method:a.run']],
    ['a.ts', "app.get('/a', () => {});", 'GET /a', ['endpoint:GET /a', 'endpoint-2:GET /a', 'endpoint-3:GET /a']],
  ])('gives way to another, for namesakes in %s (%#)', async (name, text, inner, ids) => {
    const files = Object.keys(inEach(name, text));
    const nodes = await nodesFor(inEach(name, text), ...files.map((file) => `${file}#${inner}`));
    expect(nodes).toEqual(ids.map((id, index) => `${id} ${files[index]}:1`));
  });
});

test('an id keeps the qualifier that was typed, and gains one if its file has a namesake', async () => {
  const files = {
    'a.md': '# Git\n## Options\n# Node\n## Options\n',
    'model/user.go': 'package model\ntype User struct{}',
  };
  expect(await nodesFor(files, 'a.md:4', 'model.User')).toEqual([
    'doc:Node > Options a.md:4',
    'type:model.User model/user.go:2',
  ]);
});

test.each([
  ['src/repo.ts#insret', '"insert"'],
  ['src/rpo.ts#insert', "'src/repo.ts#insert'"],
  ['repo.ts:1', 'src/repo.ts:1'],
])('%s is answered with %s', async (text, guess) => {
  expect(await refusal({ 'src/repo.ts': 'function insert() {}' }, text)).toContain(`did you mean ${guess}?`);
});
