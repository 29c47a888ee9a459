import { describe, expect, it } from 'vitest';
import { covers } from '../support/probes.js';
import { effectOf, locate } from '../support/source.js';

const routes = (path, text, expected) => covers(path, text, expected, 'endpoint:');

describe('FastAPI', () => {
  const text = `app = FastAPI()
V1 = "/v1"
items = APIRouter(prefix="/items")
users = APIRouter()

@items.get("")
def index(limit: int): m1

@items.get("/{id}", response_model=m2)
@cached(m3)
async def show(id): m4

@users.api_route(path="/", methods=["GET", "POST"])
def people(): m5

def health(): m6

@mock.patch("a.b")
def test(): m7

app.add_api_route("/health", health)
app.include_router(items, prefix=V1)
app.include_router(users, prefix=f"{V1}/users")
`;
  routes('main.py', text, {
    'GET /v1/items': '1',
    'GET /items/:id': '2 3 4',
    'POST /v1/users/': '5',
    'GET /health': '6',
    'DELETE /v1/users': undefined,
  });

  it("has its handler's parameters", async () => {
    const { members } = await locate('main.py', text, 'endpoint:GET /v1/items');
    expect(members).toMatchObject([{ role: 'parameter', name: 'limit', type: 'int' }]);
  });
});

describe('Flask', () => {
  routes(
    'views.py',
    `bp = Blueprint("shop", __name__, url_prefix="/old")

@bp.route("/cart")
def cart(): m1

@bp.route("/cart", methods=("POST",))
@bp.route("/cart/<int:id>", methods=["PUT"], defaults=m2)
def save(): m3

class Orders(MethodView):
    decorators = m4
    def get(self): m5
    def post(self): m6

bp.add_url_rule("/orders", view_func=Orders.as_view("orders"))
app.register_blueprint(bp, url_prefix="/shop")
`,
    { 'GET /shop/cart': '1', 'POST /shop/cart': '3', 'PUT /shop/cart/:id': '2 3', 'POST /shop/orders': '4 6' },
  );

  it('is not modified by another route to the same function, but by the order of its decorators', async () => {
    const view = (...decorators) => `${decorators.join('\n')}\ndef a():\n    pass\n`;
    const [own, other, guard] = ['@app.route("/a")', '@app.route("/b")', '@login_required'];
    expect(await effectOf('a.py', view(own, guard), view(other, own, guard), 'endpoint:GET /a')).toBe('cosmetic');
    expect(await effectOf('a.py', view(own, guard), view(guard, own), 'endpoint:GET /a')).toBe('shape');
  });
});

describe('Django', () => {
  routes(
    'urls.py',
    `def index(request): m1

class Detail(View):
    def get(self): m2
    def delete(self): m3

class Users(ModelViewSet):
    queryset = m4
    def create(self): m5
    @action(detail=True, methods=["post"], url_path="set-password")
    def password(self): m6

router = DefaultRouter()
router.register(r"users", Users)
extra = [path("report/", views.m7)]
urlpatterns = [
    path("", login_required(index), name="home"),
    path("orders/<int:pk>/", Detail.as_view()),
    re_path(r"^archive/(?P<year>[0-9]{4})/$", views.m8),
    path("credit/", include(extra)),
    path("help/", include([path("report/", views.m9)])),
    path("api/", include(router.urls)),
    path("blog/", include("blog.urls")),
]
`,
    {
      'GET /': '1',
      home: '1',
      'DELETE /orders/:id': '3',
      '/orders/:id': '2 3',
      'GET /archive/:year': '8',
      'GET /credit/report': '7',
      'GET /help/report': '9',
      'POST /api/users': '4 5',
      'GET /api/users/:id': '4',
      'POST /api/users/:id/set-password': '4 6',
    },
  );
});
