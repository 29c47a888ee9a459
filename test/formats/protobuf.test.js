import { expect, it } from 'vitest';
import { effectOf, locate } from '../support/source.js';

const FILE = 'api/order.proto';
const PROTO = `syntax = "proto3";
package shop.v1;

// One purchase.
message Order {
  option (rules) = { message { required: true } };
  int64 id = 1 [(rules).string = { min: 1, max: 2 }, json_name = "}"];
  map<string, Line> lines = 2;
  string message = 3;
  reserved 4, 5;
  oneof payment {
    string card = 6;
  }
  message Line { repeated int32 n = 1; }
  enum Status {
    OPEN = 0;
    LOST = -1;
  }
}

message Line { /* } */ int32 other = 1; }

service Orders {
  rpc Get(Line) returns (stream Order) {}
  rpc Put(Order) returns (Order) {
    option (google.api.http) = { post: "/v1/{id}" };
  }
  rpc End(Order) returns (Order);
}
`;

it.each([
  ['type:Order', [5, 19]],
  ['type:shop.v1.Order', [5, 19]],
  ['type:Order.Line', [14, 14]],
  ['type:Line', [21, 21]],
  ['type:Order.Status', [15, 18]],
  ['field:Order.card', [12, 12]],
  ['field:Order.payment', [11, 13]],
  ['service:Orders', [23, 29]],
  ['method:Orders.Get', [24, 24]],
  ['endpoint:shop.v1.Orders/Put', [25, 27]],
  ['method:End', [28, 28]],
])('finds %s', async (id, lines) => expect((await locate(FILE, PROTO, id)).lines).toEqual(lines));

it.each([
  ['type:Order', ['id int64 = 1', 'lines map<string, Line> = 2', 'message string = 3', 'card string = 6']],
  ['type:Status', ['OPEN 0', 'LOST -1']],
  ['type:Orders', ['Get (Line) returns (stream Order)', 'Put (Order) returns (Order)', 'End (Order) returns (Order)']],
])('gives the members of %s', async (id, expected) => {
  expect((await locate(FILE, PROTO, id)).members.map(({ name, type }) => `${name} ${type}`)).toEqual(expected);
});

it('reads a group as a message', async () => {
  const text = 'message A {\n  repeated group B = 1 {\n    optional int32 c = 2;\n  }\n}';
  expect(await locate(FILE, text, 'type:A.B')).toMatchObject({ lines: [2, 4], members: [{ name: 'c' }] });
});

it.each([
  ['cosmetic', 'type:Order', 'map<string, Line> lines = 2;', '// all\n  map< string,Line > lines=2;;'],
  ['cosmetic', 'type:Order', '"}"', "'}'"],
  ['cosmetic', 'type:Orders', 'Order) {}', 'Order);'],
  ['shape', 'type:Order', 'card = 6', 'card = 7'],
  ['shape', 'method:Get', 'stream ', ''],
  ['unchanged', 'type:Order', 'int32 other', 'int64 other'],
])('is %s to %s from %j to %j', async (effect, id, from, to) => {
  expect(await effectOf(FILE, PROTO, PROTO.replace(from, to), id)).toBe(effect);
});

it.each([
  'message Broken {\n  int32 a = 1;\n',
  'message Broken {\n  int32 a = 1 [x = {;\n}\n',
  'option a = "x;\n',
  '}\n',
  'message Broken { int32 a }\n',
])('keeps a message after %j', async (broken) => {
  const text = PROTO.replace('// One', `${broken}// One`);
  expect(await effectOf(FILE, PROTO, text, 'type:shop.v1.Order')).toBe('unchanged');
  expect(await locate(FILE, text, 'type:Broken.Order')).toBeUndefined();
});
