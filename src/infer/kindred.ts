// The kinds of file in which one form may be used.

const FAMILIES = [
  'js jsx mjs cjs ts tsx mts cts vue svelte astro',
  'rb rake erb haml slim jbuilder',
  'java kt',
  'c h cc cpp cxx hh hpp',
  'cs cshtml razor',
  'ex exs eex heex',
].map((family) => family.split(' '));

/** These extensions, and the others of their languages. */
export const withKindred = (extensions: string[]): string[] => [
  ...new Set(extensions.flatMap((one) => FAMILIES.find((family) => family.includes(one)) ?? one)),
];

/** The part of a glob that matches any of these. */
export function anyOf(parts: string[]): string {
  const distinct = [...new Set(parts)].sort();
  return distinct.length > 1 ? `{${distinct.join(',')}}` : distinct[0]!;
}
