import { load } from 'js-yaml';
import { describe, expect, it } from 'vitest';
import { covers } from '../support/probes.js';
import { effectOf, locate } from '../support/source.js';

const text = `openapi: 3.1.0
servers:
  - url: https://{host}/{version}
    variables: { version: { default: v1 } }
  - url: /beta/
paths:
  /pets:
    get: { operationId: listPets, summary: m1 }
    post: { x-rate: m2 }
  /pets/{id}:
    parameters:
      - { name: id, in: path, schema: { type: m3 } }
    get:
      parameters: [{ $ref: '#/components/parameters/Fields' }]
      x-rate: m4
components:
  parameters:
    Fields: { name: fields, in: query, schema: { type: array, items: { type: string } } }
  schemas:
    Pet:
      description: m5
      allOf:
        - properties:
            description: { type: m6 }
            owner: { $ref: '#/components/schemas/Owner' }
    Status: { type: string, enum: [sold, m7] }
`;

describe.each([
  ['api.yaml', text],
  ['api.json', JSON.stringify(load(text), undefined, 2)],
])('OpenAPI in %s', (path, document) => {
  covers(path, document, {
    'endpoint:GET /pets': '1',
    'endpoint:listPets': '1',
    'endpoint:POST /v1/pets': '2',
    'endpoint:POST /beta/pets': '2',
    'endpoint:GET /pets/:petId': '3 4',
    'endpoint:DELETE /pets': undefined,
    'type:Pet': '5 6',
    'type:components.schemas.Status': '7',
  });

  it('lists parameters, fields and values', async () => {
    const members = async (id) => (await locate(path, document, id)).members.map((m) => Object.values(m).join(' '));
    expect(await members('endpoint:GET /pets/{id}')).toEqual(['parameter fields string[]', 'parameter id m3']);
    expect(await members('type:Pet')).toEqual(['field description m6', 'field owner Owner']);
    expect(await members('type:Status')).toEqual(['value sold', 'value m7']);
  });

  it('leaves prose out of the shape, but not a field called description', async () => {
    expect(await effectOf(path, document, document.replace('m5', 'x'), 'type:Pet')).toBe('body');
    expect(await effectOf(path, document, document.replace('m6', 'x'), 'type:Pet')).toBe('shape');
  });
});

describe('Swagger 2', () => {
  covers(
    'api.yml',
    `swagger: "2.0"\nbasePath: /v2\npaths:\n  /pet: { put: { summary: m1 } }\ndefinitions:\n  Pet: { type: m2 }\n`,
    {
      'endpoint:PUT /v2/pet': '1',
      'type:Pet': '2',
    },
  );
});
