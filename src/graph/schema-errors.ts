import type { ErrorObject } from 'ajv';
import { GateError } from '../support/errors.js';
import { nearest } from '../support/nearest.js';
import type { JsonPath } from './model.js';
import { lineFinder } from './positions.js';

const SEE_FORMAT = 'docs/format.md in the package describes each field';

const spell = (path: JsonPath): string =>
  path
    .map((key) => (/^[a-z_$]\w*$/i.test(String(key)) ? `.${key}` : `[${JSON.stringify(key)}]`))
    .join('')
    .replace(/^\./, '');

/** Puts ajv's first complaint in a user's words, with its line. */
export function schemaError(file: string, text: string, document: unknown, error: ErrorObject): GateError {
  const path: JsonPath = [];
  let value = document;
  for (const escaped of error.instancePath.split('/').slice(1)) {
    const key = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
    path.push(Array.isArray(value) ? Number(key) : key);
    value = (value as Record<string, unknown>)[key];
  }
  const subject = `${file}:${lineFinder(text)(path)}: ${spell(path) || 'the graph'}`;
  const { missingProperty, allowedValues, type } = error.params;
  if (error.keyword === 'required') {
    const typo = nearest(missingProperty, Object.keys(value as object), 1);
    const remedy = typo ? `rename "${typo}" to "${missingProperty}"` : `add it; ${SEE_FORMAT}`;
    return new GateError(`${subject} has no "${missingProperty}"`, remedy);
  }
  if (error.keyword === 'enum') {
    return new GateError(`${subject} cannot be ${JSON.stringify(value)}`, `use one of: ${allowedValues.join(', ')}`);
  }
  const found = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  return new GateError(`${subject} must be of type ${[type].flat().join(' or ')}, not ${found}`, SEE_FORMAT);
}
