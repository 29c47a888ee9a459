import { describe } from 'vitest';
import { covers } from '../support/probes.js';

const routes = (text, expected) => covers('main.go', `package main\n${text}`, expected, 'endpoint:');

describe('net/http and gorilla/mux', () => {
  routes(
    `const base = "/items"
func list(w W, r R) { m1() }
func (s *Server) save(w W, r R) { m2() }
func (c *Cache) save(w W, r R) { m3() }
func handleDrop(db DB) http.Handler { return m4 }
func (s *Server) routes() {
	mux := http.NewServeMux()
	mux.HandleFunc("GET "+base, list)
	mux.Handle("POST /items/{id}", auth(http.HandlerFunc(s.save)))
	mux.Handle(http.MethodDelete+" /items/{id}", handleDrop(db))
	http.HandleFunc("/health", func(w W, r R) { m5() })
	log.Info("a", slog.Any("remote", err))
	resp, err := client.Post("/remote", kind, body)
}
func gorilla() {
	r := mux.NewRouter()
	api := r.PathPrefix("/api").Subrouter()
	api.HandleFunc("/users/{id:[0-9]+}", m6).Methods("GET", http.MethodHead).Name(m7)
	api.Methods("PUT").Path("/users/{id}").HandlerFunc(m8)
}
`,
    {
      'GET /items': '1',
      'POST /items/:id': '2',
      'DELETE /items/{id}': '4',
      'GET /health': '5',
      'POST /remote': undefined,
      'HEAD /api/users/:id': '6 7',
      'PUT /api/users/:id': '8',
    },
  );
});

describe('chi', () => {
  routes(
    `func main() {
	r := chi.NewRouter()
	r.Get("/", m1)
	r.Route("/articles", func(r chi.Router) {
		r.With(m2).Get("/", m3)
		r.Route("/{id}", func(r chi.Router) {
			r.Group(func(r chi.Router) { r.Get("/", m4) })
			r.Method("PUT", "/", m5)
		})
	})
	r.Get("/after", m6)
	r.Mount("/admin", admin())
	r.Route("/tags", tags)
}
func admin() http.Handler {
	r := chi.NewRouter()
	r.Get("/", m7)
	return r
}
func tags(r chi.Router) { r.Get("/", m8) }
`,
    {
      'GET /': '1',
      'GET /articles': '2 3',
      'GET /articles/{id}': '4',
      'PUT /articles/{id}': '5',
      'GET /after': '6',
      'GET /admin': '7',
      'GET /tags': '8',
    },
  );
});

describe('gin and echo', () => {
  routes(
    `func (h *Handler) List(c C) { m1() }
func auth(c C) { m2() }
func users(g *gin.RouterGroup) { g.GET("", m3) }
func main() {
	r, h := gin.Default(), NewHandler()
	v1 := r.Group("/v1")
	{
		g := v1.Group("orders")
		g.GET("", auth, h.List)
	}
	{
		g := v1.Group("/carts")
		g.GET("", m4)
		g.Handle("PATCH", "/:id", m5)
	}
	users(v1.Group("/users"))
}
`,
    { 'GET /v1/orders': '1', 'GET /v1/carts': '4', 'PATCH /v1/carts/:id': '5', 'GET /v1/users': '3' },
  );

  routes(
    `func show(c C) { m1() }
func auth(next H) { m2() }
func main() {
	e := echo.New()
	e.Group("/admin").GET("/:id", show, auth)
	e.Match([]string{"PUT", "POST"}, "/x", m3)
}
`,
    { 'GET /admin/:id': '1', 'POST /x': '3' },
  );
});

describe('a handler on a value whose type is not written', () => {
  covers(
    'made.go',
    `package api
func main() {
  s, other := build(), remote.New()
  http.HandleFunc("GET /a", s.show)
  http.HandleFunc("GET /b", other.List)
  cache := NewCache()
  http.HandleFunc("GET /c", cache.show)
}
func (s *server) show() { m1() }
func (s *server) List() { m2() }
`,
    { 'endpoint:GET /a': '1', 'endpoint:GET /b': '', 'endpoint:GET /c': '' },
  );
});
