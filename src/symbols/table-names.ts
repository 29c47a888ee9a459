import { snakeCase } from '../support/spelling.js';

export function plural(name: string): string {
  if (/(?:^|_)person$|Person$/.test(name)) return name.replace(/erson$/, 'eople');
  if (/[^aeiou]y$/.test(name)) return name.replace(/y$/, 'ies');
  return /(?:[sxz]|[cs]h)$/.test(name) ? `${name}es` : `${name}s`;
}

/** The table that Rails, Eloquent and GORM give a model that names none: `OrderEntry` is in `order_entries`. */
export const conventionalTable = (model: string): string => plural(snakeCase(model));

/** The column that an ORM gives a reference to another model. */
export const foreignKeyOf = (field: string): string => `${snakeCase(field)}_id`;
