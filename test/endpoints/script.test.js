import { describe, expect, it } from 'vitest';
import { covers, probesOf } from '../support/probes.js';
import { effectOf, locate } from '../support/source.js';

const routes = (path, text, expected) => covers(path, text, expected, 'endpoint:');

describe('Express', () => {
  routes(
    'app.js',
    `const app = express(), users = express.Router(), admin = Router();
const BASE = '/orders', PATHS = { health: '/health' };
function auth() { m1; }
function wrap(fn) { m2; }
async function create() { m3; }
const show = wrap(async () => { m4; });
const controller = { drop() { m5; }, other() { m6; } };
app.post(BASE, auth, wrap(create));
app.get(\`\${BASE}/:id\`, show);
app.delete(BASE + '/:id', m7, controller.drop);
app.get([PATHS.health, '/ping'], () => m8);
users.route('/:id').get(() => m9).put(() => m10);
users.get('/', () => m11);
admin.get('/', () => m12);
admin.all('/files/*', () => m13);
users.get('/:id/invoices', () => m14);
app.use('/api/users', auth, users);
app.use('/admin', admin);
// app.get('/old', () => m15);
app.get('env');
`,
    {
      'POST /orders': '3',
      'GET /orders/{orderId}': '4',
      'DELETE /orders/:id': '5 7',
      'GET /health': '8',
      'GET /ping': '8',
      'GET /api/users/:id': '9',
      'PUT /api/users/:id': '10',
      'PUT /users/:id': '10',
      'GET /api/users': '11',
      'GET /admin': '12',
      'POST /admin/files/*': '13',
      'GET /invoices': undefined,
      'GET /old': undefined,
      'PATCH /orders/:id': undefined,
    },
  );

  routes(
    'controller.ts',
    `class Other { list() { m1; } }
class Orders {
  private router = Router();
  private path = '/orders';
  constructor() {
    this.router.get(this.path, this.list.bind(this));
    this.router.post(\`\${this.path}/:id\`, this.save);
  }
  list() { m2; }
  private save = async () => { m3; };
}
const other = new Other();
router.get(\`\${PREFIX}/other\`, other.list);
router.get('/imported', imported.list);
`,
    { 'GET /orders': '2', 'POST /orders/:id': '3', 'GET /v1/other': '1', 'GET /imported': '' },
  );

  routes('users.js', `router.get('/:id', () => m1);\nrouter.delete('/', () => m2);\n`, {
    'GET /api/users/:id': '1',
    'DELETE /api/users': '2',
    'DELETE /api/users/:id': undefined,
  });

  routes('imported.js', `router.get('/', () => m1).get(PATHS.export, () => m2);\n`, {
    'GET /': '1',
    'GET /users/export': undefined,
  });

  it.each([
    `axios.get('/x', config);`,
    `const api = axios.create(); api.get('/x', config);`,
    `const data = await api.get('/x', config);`,
    `api.get('/x', { params });`,
    `request(app).get('/x', done);`,
    `this.http.get('/x', options).subscribe();`,
  ])('takes no client call for a route: %s', async (code) => {
    expect(await locate('a.ts', code, 'endpoint:GET /x')).toBeUndefined();
  });

  it('tells one path on two routers apart by the line', async () => {
    const text = `a.get('/x', () => m1);\nb.get('/x', () => m2);\n`;
    expect(await probesOf('a.js', text, 'endpoint:GET /x', { line: 2 })).toBe('2');
  });

  it('counts a move to another router', async () => {
    const on = (router) => `${router}.get('/x', () => 1);`;
    expect(await effectOf('a.js', on('guarded'), on('open'), 'endpoint:GET /x')).toBe('shape');
  });

  it('ends on routers that mount each other, and on constants that double', async () => {
    const constants = Array.from({ length: 60 }, (_, n) => `const p${n + 1} = p${n} + p${n};`).join('\n');
    const text = `const p0 = '/a';\n${constants}\na.use('/a', b); b.use('/b', a); a.get(p60, () => 1); a.get('/x', () => m1);`;
    expect(await probesOf('a.js', text, 'endpoint:GET /x')).toBe('1');
  });

  it('finds a route below a syntax error', async () => {
    const text = `app.get('/a', () => {\n  if ((\n});\n\napp.get('/b', () => {\n  m1;\n});\n`;
    expect(await probesOf('a.js', text, 'endpoint:GET /b')).toBe('1');
  });
});

describe('Fastify', () => {
  routes(
    'server.ts',
    `const fastify = Fastify();
function handler() { m1; }
fastify.route({ method: ['GET', 'HEAD'], url: '/a', schema: m2, handler });
fastify.post<{ Body: B }>('/a', { schema: m3 }, async () => m4);
fastify.put('/a', { async handler() { m5; } });
async function v2(instance) { instance.get('/b', () => m6); }
fastify.register(async (instance) => { instance.get('/b', () => m7); }, { prefix: '/v1' });
fastify.register(fp(v2), { prefix: '/v2' });
`,
    { 'HEAD /a': '1 2', 'POST /a': '3 4', 'PUT /a': '5', 'GET /v1/b': '7', 'GET /v2/b': '6', 'GET /v3/b': undefined },
  );
});

describe('Hono and Koa', () => {
  routes(
    'app.ts',
    `const books = new Hono()
  .get('/', (c) => m1)
  .get('/:id{[0-9]+}', (c) => m2)
  .delete((c) => m3)
  .on(['PUT', 'PURGE'], '/cache', (c) => m4);
const authors = new Hono().get('/', (c) => m5);
export default new Hono().basePath('/api').route('/books', books).route('/authors', authors);
emitter.on('close', () => m6);
`,
    {
      'GET /api/books': '1',
      'GET /api/books/:id': '2',
      'DELETE /api/books/:id': '3',
      'PURGE /api/books/cache': '4',
      'GET /api/authors': '5',
    },
  );

  it('leaves a link alone when another is put before it', async () => {
    const chain = (links) => `const app = new Hono();\napp${links}.get('/b', (c) => 2);`;
    expect(await effectOf('a.ts', chain(''), chain(`.get('/a', (c) => 1)`), 'endpoint:GET /b')).toBe('cosmetic');
  });

  routes(
    'koa.js',
    `const users = new Router({ prefix: '/users' });
users.get('user', '/:id', (ctx) => m1).del('/:id', (ctx) => m2);
const api = new Router();
api.prefix('/v1');
api.use('/team', users.routes());
`,
    { 'GET /v1/team/users/:id': '1', 'DELETE /users/:id': '2' },
  );
});

describe('NestJS', () => {
  const text = `@Controller('orders')
export class Orders {
  @Get() list() { m1; }
  @UseGuards(m2)
  @Get(':id')
  show(@Param('id') id) { m3; }
  @Post([':id/pay', ':id/settle']) pay() { m4; }
}
@Controller({ path: 'carts' })
class Carts { @Get() list() { m5; } }
`;
  const expected = {
    'GET /orders': '1',
    'GET /api/orders/:id': '2 3',
    'POST /orders/:id/settle': '4',
    'GET /carts': '5',
  };
  routes('orders.ts', text, expected);
  routes('orders.js', text, expected);
});

describe('file routes', () => {
  routes(
    'web/src/app/(shop)/api/orders/[id]/route.ts',
    `export async function GET() { m1; }
async function save() { m2; }
export const PUT = withAuth(save, m3);
const drop = () => m4, other = () => m5;
export { drop as DELETE, other as PATCH };
export const { HEAD, OPTIONS } = m6;
`,
    {
      'GET /api/orders/:id': '1',
      'PUT /api/orders/[id]': '2 3',
      'DELETE /api/orders/{id}': '4',
      'OPTIONS /api/orders/:id': '6',
      'POST /api/orders/:id': undefined,
      'GET /api/carts/:id': undefined,
    },
  );
  routes('src/pages/api/sites/index.ts', `const a = m1;\nexport default async (req, res) => { m2; };`, {
    'POST /api/sites': '2',
  });
  routes('pages/api/[...all].js', `function h() { m1; }\nconst a = m2;\nexport default wrap(h);`, {
    'GET /api/*': '1',
  });
  routes('src/routes/items/[id]/+server.js', `export const GET = () => m1;\nexport const POST = () => m2;`, {
    'POST /items/:id': '2',
  });
});

describe('an endpoint with a bare name', () => {
  covers(
    'bare.ts',
    `const api = router({ place: procedure.mutation(() => m1()), list: procedure.query(() => m2()) });
ipcMain.handle('file:save', () => m3());
ipcMain.handle('file:open', () => m4());
log(m5, 'file:save');
`,
    { 'endpoint:place': '1', 'endpoint:file:save': '3' },
  );
});
