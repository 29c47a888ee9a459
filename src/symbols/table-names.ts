export const snakeCase = (name: string): string =>
  name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();

/** The table that Rails, Eloquent and GORM give a model that names none: `OrderEntry` is in `order_entries`. */
export function conventionalTable(model: string): string {
  const name = snakeCase(model);
  if (/(?:^|_)person$/.test(name)) return name.replace(/person$/, 'people');
  if (/[^aeiou]y$/.test(name)) return name.replace(/y$/, 'ies');
  return /(?:[sxz]|[cs]h)$/.test(name) ? `${name}es` : `${name}s`;
}
