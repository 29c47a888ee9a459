import { describe, expect, test } from 'vitest';
import { expectRefusal, impact, judged } from '../gate/support.js';
import { Repo, graphOf } from '../support/repo.js';

const GRAPH = 'a.flowgraph.json';
const [PET, CLONE, READS, SAMPLE] = ['type:Pet', 'method:clone', 'env:reads', 'file:.env.example'];

const project = (files, nodes, edge, rest) =>
  Repo.onBranch({ ...files, [GRAPH]: graphOf(nodes, [[...Object.keys(nodes), { when: 'names', ...edge }]], rest) });

const PETS = {
  'pet.ts': 'export interface Pet {\n  name: string;\n  breed: string;\n}\n',
  'clone.ts': 'export function clone(p) {\n  return {\n    name: p.name,\n    breed: p.breed,\n  };\n}\n',
};
const pets = (edge, rest) => project(PETS, { [PET]: 'pet.ts', [CLONE]: 'clone.ts' }, edge, rest);
const addField = (repo, name) => repo.edit('pet.ts', '}', `  ${name}: string;\n}`);
const copyField = (repo, name) => repo.edit('clone.ts', '  };', `    ${name}: p.${name},\n  };`);

const ENV = {
  'src/db.js': 'process.env.DB_URL;\nprocess.env.DB_POOL;\n',
  '.env.example': 'DB_URL=s3cret\n# DB_POOL=s3cret\n',
};
const env = (files, edge, names = ['process.env.$NAME']) =>
  project({ ...ENV, ...files }, { [READS]: { loc: 'src/', names }, [SAMPLE]: '.env.example' }, edge);

const said = ({ findings }) =>
  findings.map(({ severity, code, name }) => [severity, code, name].filter(Boolean).join(' '));
const staged = async (repo) => said(await impact(repo.stage(), '--staged'));
const editEdge = (repo, fields) => repo.editJson(GRAPH, ({ edges }) => Object.assign(edges[0], fields));

test('a finding is the fix, and any other edit of the partner is no answer', async () => {
  const report = await judged(addField(pets(), 'owner').edit('clone.ts', '  return', '  log();\n  return'));
  expect(report.findings).toMatchObject([
    {
      code: 'name-missing',
      name: 'owner',
      file: 'pet.ts',
      line: 4,
      partnerAt: { file: 'clone.ts', startLine: 5, endLine: 5 },
      partnerLine: '    breed: p.breed,',
      fix: 'add `owner` beside `breed`, clone.ts:5',
      help: expect.stringContaining('Impact-Waive: type:Pet -> method:clone for owner -- <reason>'),
    },
  ]);
  expect(report.contracts).toMatchObject([{ status: 'missed', when: 'names' }]);
  expect(report.plan).toMatchObject([
    { node: CLONE, because: [{ summary: 'add `owner` beside `breed`, clone.ts:5' }] },
  ]);
});

test('several names for one partner are one block, in text and in Markdown', async () => {
  const repo = addField(addField(pets({ note: 'a clone has every field' }), 'owner'), 'chip').stage();
  expect((await repo.call(['impact', '--staged'])).stdout)
    .toBe(`error[name-missing]: method:clone lacks owner, chip, which type:Pet has
  --> pet.ts:4
   4 | + owner: string;
   5 | + chip: string;
  ::: clone.ts:4
   4 |   breed: p.breed,
   = fix:  add \`owner\` beside \`breed\`, clone.ts:4
   = fix:  add \`chip\` beside \`breed\`, clone.ts:4
   = why:  a clone has every field
   = help: if it need not follow, list the name in the edge's "except", or: flowgraph-gate waive 'type:Pet -> method:clone' --for owner,chip -m "<reason>"

1 of 1 contract broken
`);
  const { stdout } = await repo.call(['impact', '--staged', '--format', 'markdown']);
  expect(stdout.match(/^❌ .*/gm)).toEqual(['❌ `method:clone` lacks owner, chip, which `type:Pet` has  ']);
  expect(stdout).toContain('**Fix:** add `chip` beside `breed`, clone.ts:4');
  expect(stdout).toContain('Impact-Waive: type:Pet -> method:clone for owner, chip -- <reason>');
  expect(stdout).toMatch(/==>\|"owner, chip"\|/);
});

test.each([
  ['a field that is copied', (repo) => copyField(addField(repo, 'owner'), 'owner'), []],
  ['a new type for a field', (repo) => repo.edit('pet.ts', 'breed: string', 'breed: Breed'), []],
  [
    'a name that the partner loses',
    (repo) => repo.edit('clone.ts', 'breed: p.breed,', ''),
    ['error name-missing breed'],
  ],
  ['a name that the source loses', (repo) => repo.edit('pet.ts', 'breed: string;', ''), ['error name-stale breed']],
  [
    'an old gap',
    (repo) => addField(repo, 'age').commit().git('branch', '-f', 'main') || repo.edit('pet.ts', 'name: s', 'name: S'),
    [],
  ],
])('%s', async (_, change, findings) => expect(await staged(change(pets()))).toEqual(findings));

test('a source inside its partner does not vouch for itself', async () => {
  const text = "class Order:\n    FIELDS = ['id', 'total']\n    def row(self):\n        return self.id, self.total\n";
  const repo = project({ 'a.py': text }, { 'config:Order.FIELDS': 'a.py', 'file:a.py': 'a.py' });
  expect(await staged(repo.edit('a.py', "'total'", "'total', 'tip'"))).toEqual(['error name-missing tip']);
});

test('a partner has the names of a base that it shares with the source, or is built on', async () => {
  const text =
    'interface Base { id: 1 }\ninterface A extends Base { a: 1 }\ninterface B extends Base { a: 1 }\ninterface C extends A { c: 1 }\n';
  const edges = ['type:B', 'type:C'].map((to) => ['type:A', to, { when: 'names' }]);
  const repo = Repo.onBranch({
    'a.ts': text,
    [GRAPH]: graphOf({ 'type:A': 'a.ts', 'type:B': 'a.ts', 'type:C': 'a.ts' }, edges),
  });
  const { findings } = await impact(repo.edit('a.ts', 'id: 1', 'id: 1; age: 1').edit('a.ts', 'a: 1', 'a: 1; own: 1'));
  expect(findings).toMatchObject([{ partner: 'type:B', name: 'own' }]);
});

test('with both directions, the source has to have the names of the partner too', async () => {
  const repo = copyField(pets({}, { meta: { gate: { direction: 'both' } } }), 'owner');
  expect((await impact(repo)).findings).toMatchObject([{ code: 'name-missing', node: CLONE, name: 'owner' }]);
});

test('a table has the columns of all its migrations, and a model only those that it declares', async () => {
  const files = {
    'db/schema.sql': 'CREATE TABLE seats (row_no INT, letter TEXT);\n',
    'db/migrations/1.sql': 'ALTER TABLE seats ADD unit_price INT;\n',
    'seat.py':
      'class Seat(Base):\n    __tablename__ = "seats"\n    row_no = Column()\n    letter = Column()\n    unit_price = Column()\n',
  };
  const repo = project(files, { 'table:seats': 'db/schema.sql', 'table:Seat': 'seat.py' });
  repo
    .write('db/migrations/2.sql', '\nALTER TABLE seats ADD aisle INT;\n')
    .edit('seat.py', '    unit_price = Column()\n', '');
  expect((await impact(repo)).findings.map(({ name, file, line }) => `${name} ${file}:${line}`).sort()).toEqual([
    'aisle db/migrations/2.sql:2',
    'unit_price db/schema.sql:1',
  ]);
});

describe('exceptions and softening', () => {
  test.each([
    ['a plain name counts at once', { except: ['owner'] }, ['notice partner-waived owner']],
    ['a glob does not', { except: ['ow*'] }, ['error name-missing owner', 'warning contract-removed']],
    [
      'nor does another kind of contract',
      { when: 'shape' },
      ['error partner-untouched', 'error name-missing owner', 'warning contract-removed'],
    ],
  ])('%s', async (_, fields, findings) =>
    expect(await staged(editEdge(addField(pets(), 'owner'), fields))).toEqual(findings),
  );

  test('an exception that was there already is not reported', async () => {
    expect(await staged(addField(pets({ except: ['ow*'] }), 'owner'))).toEqual([]);
  });

  test.each([
    ['names', ['env($NAME)']],
    ['loc', 'src/old/'],
  ])('narrower %s hide no name', async (field, value) => {
    const repo = env({ 'src/old/a.js': '' }).write('src/web.js', 'process.env.PORT;\n');
    repo.editJson(GRAPH, ({ nodes }) => (nodes[READS][field] = value));
    expect(await staged(repo)).toContain('error name-missing PORT');
  });
});

describe('waivers by name', () => {
  const waived = async (repo, ...targets) => {
    repo.commit(`Change\n\n${targets.map((target) => `Impact-Waive: ${target} -- why`).join('\n')}`);
    return said(await impact(repo, 'main', '--head', 'HEAD'));
  };

  test('cover only their names', async () => {
    const repo = addField(addField(pets(), 'ownerId'), 'chip');
    expect(await waived(repo, `${PET} -> ${CLONE} for owner_id`)).toEqual([
      'error name-missing chip',
      'notice partner-waived ownerId',
    ]);
  });

  test("cover an ordinary contract while the source's members are all among them", async () => {
    const repo = addField(pets({ when: 'any' }), 'owner');
    expect(await waived(repo, `${PET} -> ${CLONE} for owner`)).toEqual(['notice partner-waived']);
    expect(await waived(addField(repo, 'chip'))).toEqual(['error partner-untouched', 'warning waiver-unused']);
    expect(await waived(repo, `${CLONE} for chip`)).toEqual(['notice partner-waived']);
  });

  test('do not cover an edit that is about no name', async () => {
    const repo = pets({ when: 'any' }).edit('pet.ts', 'breed: string', 'breed: Breed');
    expect(await waived(repo, `${CLONE} for breed`)).toEqual(['error partner-untouched', 'warning waiver-unused']);
  });

  test.each([[['Pet -> clone', '--for', 'owner,"a,b"']], [['Pet -> clone for owner', '--for', '"a,b"']]])(
    'are written by waive %j',
    async (args) => {
      const repo = addField(addField(pets(), 'owner'), 'chip');
      const { stdout } = await repo.call(['waive', ...args, '-m', 'why']);
      expect(stdout).toContain(`Impact-Waive: ${PET} -> ${CLONE} for owner, "a,b" -- why`);
      expect(await staged(repo)).toEqual(['error name-missing chip', 'notice partner-waived owner']);
    },
  );

  test('leave an id that holds " for " as it was', async () => {
    const repo = project(
      { ...PETS, 'a.md': '# Notes for vets\n' },
      { [PET]: 'pet.ts', 'doc:Notes for vets': 'a.md' },
      { when: 'any' },
    );
    expect(await waived(addField(repo, 'owner'), 'doc:Notes for vets')).toEqual(['notice partner-waived']);
  });
});

describe('a pattern over a folder', () => {
  test('shows no value of a .env file', async () => {
    const repo = env().write('src/web.js', '\nprocess.env.PORT;\n');
    for (const format of ['text', 'json', 'markdown', 'sarif']) {
      const { status, stdout } = await repo.call(['impact', '--format', format]);
      expect([status, stdout.includes('PORT'), stdout.includes('s3cret')]).toEqual([1, true, false]);
    }
  });

  // More files than are read for siblings, so that git has to be asked about the last.
  const many = Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`src/a${n}.js`, `f(${n});\n`]));
  const FAR = {
    ...many,
    'src/z/far.js': 'process.env.OLD_GAP;\nprocess.env.DB_POOL;\nprocess.env.FAR;\n// process.env.PORT\n',
    '.env.example': 'DB_URL=\nDB_POOL=\nFAR=\n',
  };
  test.each([
    ['a new name', (repo) => repo.write('src/a1.js', 'process.env.PORT;'), ['error name-missing PORT']],
    ['an old gap that is read once more', (repo) => repo.write('src/a1.js', 'process.env.OLD_GAP;'), []],
    ['a read that goes while another stays', (repo) => repo.edit('src/db.js', 'process.env.DB_POOL;', ''), []],
    ['the last read', (repo) => repo.edit('src/db.js', 'process.env.DB_URL;', ''), ['warning name-stale DB_URL']],
    ['a name that the partner loses', (repo) => repo.edit('.env.example', 'FAR=\n', ''), ['error name-missing FAR']],
  ])('of many files knows %s', async (_, change, findings) => {
    expect(said(await judged(change(env(FAR))))).toEqual(findings);
  });

  test('that matches nothing is a warning', async () => {
    expect(await staged(env({}, {}, ['getenv($NAME)']).write('src/web.js', 'f();\n'))).toEqual([
      'warning source-nameless',
    ]);
  });
});

describe('a folder as the partner', () => {
  const withPartner = (files) => project({ ...PETS, ...files }, { [PET]: 'pet.ts', 'file:parts': 'parts/' });

  test('has a name as the name of a file', async () => {
    const repo = addField(withPartner({ 'parts/name.svg': 'owner', 'parts/breed.svg': '' }), 'owner');
    expect((await impact(repo)).findings).toMatchObject([{ fix: 'add `owner` beside `breed`, parts/breed.svg' }]);
    expect(await staged(repo.write('parts/owner.svg', ''))).toEqual([]);
  });

  test('or in any of its files', async () => {
    const repo = withPartner({ 'parts/a.md': '## name\n## breed\n', 'parts/b.md': '## chip\n\nNo owner.\n' });
    expect(await staged(addField(addField(repo, 'owner'), 'chip'))).toEqual(['error name-missing owner']);
  });
});

describe('bad input is named with its line', () => {
  test.each([
    [['process.env.NAME'], /a\.flowgraph\.json:11: the pattern "process\.env\.NAME" of env:reads has no \$NAME/],
    [['a($NAME)', '$NAME = $NAME'], /a\.flowgraph\.json:12: .* has \$NAME 2 times/],
    [[], /a\.flowgraph\.json:10: .* not a list of patterns/],
  ])('the patterns %j', async (names, message) => expectRefusal(await env({}, {}, names).call(['impact']), message));

  test('"except" and "names" on a contract that cannot use them', async () => {
    const { findings } = await impact(env({}, { when: 'any', except: ['A'] }));
    expect(findings.map(({ code, line, message }) => `${code} ${line} ${message}`)).toEqual([
      expect.stringMatching(/^graph-doubt 25 "except" is ignored/),
      expect.stringMatching(/^graph-doubt 10 the "names" of env:reads are ignored/),
    ]);
  });
});

test('an ordinary contract says which label was added, and warns if the partner left it out', async () => {
  const files = {
    'run.ts': "function run(k) {\n  switch (k) {\n    case 'wash':\n    case 'spin':\n      f();\n  }\n}\n",
    'all.py': 'ALL = ["wash", "spin"]\n',
  };
  const repo = project(files, { 'method:run': 'run.ts', 'type:ALL': 'all.py' }, { when: 'any' });
  const report = await impact(
    repo.edit('run.ts', "    case 'spin'", "    case 'dry':\n    case 'spin'").edit('all.py', '"]', '", "other"]'),
  );
  expect([report.changes[0].summary, report.findings[0].message]).toEqual([
    'adds value dry',
    'type:ALL was edited, but does not name the new value dry of method:run',
  ]);
});

test('impact --node says that only names matter', async () => {
  const { stdout } = await pets().call(['impact', '--node', PET]);
  expect(stdout).toContain('follows type:Pet (if it gains or loses a name)');
});

test('verify lists the gaps of today by name', async () => {
  const { checks } = await env({ 'src/a.js': 'process.env.PORT; process.env.CI_JOB;' }, { except: ['CI_*'] }).json(
    'verify',
  );
  expect(checks).toMatchObject([
    { status: 'WARN', code: 'name-missing', name: 'PORT', message: expect.stringContaining('src/a.js:1') },
  ]);
});

test('backtest calls a block real only if the partner got that name later', async () => {
  const repo = pets();
  const head = (changed) => changed.commit().git('rev-parse', 'HEAD');
  const [owner, chip] = [head(addField(repo, 'owner')), head(addField(repo, 'chip'))];
  head(repo.edit('clone.ts', '  return', '  log();\n  return'));
  head(copyField(addField(repo, 'age'), 'age'));
  const fixedBy = head(copyField(repo, 'owner'));
  expect((await repo.json('backtest')).contracts).toMatchObject([
    {
      when: 'names',
      fired: 3,
      kept: 1,
      names: { [owner]: ['owner'], [chip]: ['chip'] },
      catches: [{ commit: owner, fixedBy, name: 'owner' }],
    },
  ]);
});

describe.each([
  [
    'go',
    'package p\ntype View struct{ p Pet }\n',
    (name) => `func (v *View) ${name}() string { return "" }\n`,
    'func Owner() {}\n',
  ],
  ['rs', 'struct View { p: Pet }\n', (name) => `impl View { fn ${name.toLowerCase()}(&self) {} }\n`, 'fn owner() {}\n'],
])('a type in a .%s file', (extension, type, method, stranger) => {
  const file = `view.${extension}`;
  const view = type + method('Name') + method('Breed');
  const views = () => project({ 'pet.ts': PETS['pet.ts'], [file]: view }, { [PET]: 'pet.ts', 'type:View': file });

  test('has the names of its methods, and of no other function', async () => {
    const repo = addField(views(), 'owner');
    expect(await staged(repo.write(file, view + stranger))).toEqual(['error name-missing owner']);
    expect(await staged(repo.write(file, view + method('Owner')))).toEqual([]);
  });

  test('loses a name with its method', async () => {
    expect(await staged(views().write(file, type + method('Name')))).toEqual(['error name-missing breed']);
  });
});

test('a method does not stand in for a field where the siblings are fields', async () => {
  const row = 'package p\ntype Row struct {\n\tName string\n\tBreed string\n}\n';
  const repo = project({ 'pet.ts': PETS['pet.ts'], 'row.go': row }, { [PET]: 'pet.ts', 'type:Row': 'row.go' });
  addField(repo, 'owner').write('row.go', `${row}func (r Row) Owner() {}\n`);
  expect(await staged(repo)).toEqual(['error name-missing owner']);
});
