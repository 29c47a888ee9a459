import { describe } from 'vitest';
import { covers } from '../support/probes.js';

describe('Spring', () => {
  covers(
    'Orders.java',
    `@RestController
@RequestMapping({Orders.BASE, "/legacy"})
class Orders {
  static final String BASE = "/api" + "/orders";
  @GetMapping List<Order> find() { m1(); }
  @PreAuthorize(m2)
  @GetMapping(path = "/{id:\\\\d+}", produces = JSON) Order find(long id) { m3(); }
  @RequestMapping(value = {"/{id}", "/{id}/edit"}, method = {RequestMethod.PUT, PATCH}) void save() { m4(); }
  @RequestMapping("any") void any() { m5(); }
}
class Plain { @PostMapping("/login") void login() { m6(); } }
`,
    {
      'GET /api/orders': '1',
      'GET /legacy/{id}': '2 3',
      'PATCH /api/orders/:id/edit': '4',
      'DELETE /api/orders/any': '5',
      'POST /login': '6',
      'POST /api/orders': undefined,
    },
    'endpoint:',
  );
});
