// Which of the forms that were seen with a catalogue's keys do read it, and in which parts of the project.
import type { Snapshot } from '../../git/snapshot.js';
import { folderOf, isWithin, joinPath } from '../../graph/loc.js';
import { FEWEST_NAMES } from '../../infer/lists.js';
import { isCompound } from '../../infer/worth.js';
import { groupBy } from '../../support/collections.js';
import { isCompiled, projectAround } from '../files.js';
import { type Catalogue, hasKey } from './catalogues.js';
import type { KeyForm, Use } from './key-forms.js';
import { readsEnvironment } from './platform.js';
import { HELM_VALUE } from './shapes.js';

/** The forms of one language that read a catalogue. */
export interface Reading {
  catalogue: Catalogue;
  forms: KeyForm[];
  uses: Use[];
  names: string[];
  /** The names that the catalogue has. */
  held: string[];
}

const LEAST_SHARE = 0.5;
/** A form that is unlike the main one joins it only if nearly all that it reads is there. */
const SURE_SHARE = 0.97;
const MOST_TRIED_AS_MAIN = 3;
const FEWEST_LOOKUPS = 5;
const MANY_KEYS = 20;
/** A page's name is often its route's and its menu's too, which need no file. */
const LOADS_TEMPLATE = /render|view|include|extend|template|partial|layout|import|embed/i;

const namesOf = (uses: Use[]): string[] => [...new Set(uses.map(({ name }) => name))];
const compoundAmong = (keys: Iterable<string>): string[] => [...keys].filter((name) => isCompound({ name }));
const headOf = ({ pattern }: KeyForm): string =>
  pattern.replace('$NAME', '').match(/\w+/)?.[0].toLowerCase() ?? pattern;

function shareIn(catalogue: Catalogue, uses: Use[]): number {
  const names = namesOf(uses);
  return names.filter((name) => hasKey(catalogue, name)).length / names.length;
}

/** The top folder of the file's own project. */
function partOf(file: string, present: Snapshot): string {
  const project = projectAround(folderOf(file), present);
  const [top = ''] = folderOf(file).slice(project.length).split('/').filter(Boolean);
  return joinPath(project, top);
}

/** Other parts of a repository use the same form for keys of their own. */
function usesFor(catalogue: Catalogue, form: KeyForm, present: Snapshot): Use[] {
  const parts = [...groupBy(form.uses(), ({ file }) => partOf(file, present)).values()];
  const uses = parts.filter((part) => shareIn(catalogue, part) >= LEAST_SHARE).flat();
  const home = projectAround(folderOf(catalogue.path), present);
  const atHome = uses.filter(({ file }) => isWithin(home, file));
  return atHome.length > 0 ? atHome : uses;
}

/** `config.port` is a field of some variable, and a compiler checks `R.string.title`. */
function mayReadKeys({ pattern, keys, uses }: KeyForm, { sort, isOfTemplates }: Catalogue): boolean {
  if (isOfTemplates) return LOADS_TEMPLATE.test(pattern);
  if (!pattern.endsWith('.$NAME') || pattern === HELM_VALUE || readsEnvironment(pattern)) return true;
  return sort === 'lookup' && keys.size >= MANY_KEYS && !uses().some(({ file }) => isCompiled(file));
}

/** Any object may have a property `id: "x"`, but Go's tag `env:"X"` is a read. */
const mayBeMain = ({ pattern }: KeyForm): boolean => !/^\w+:"/.test(pattern) || /env|key/i.test(pattern);

/** As `env.bool` is of `env`, or one row of a file's table of settings is of another. */
const isVariantOf = (main: KeyForm, form: KeyForm): boolean =>
  main.isInOneFile || headOf(form) === headOf(main) || [form, main].every(({ pattern }) => readsEnvironment(pattern));

const isSure = (form: KeyForm, catalogue: Catalogue): boolean =>
  compoundAmong(form.keys).length >= FEWEST_NAMES && shareIn(catalogue, form.uses()) >= SURE_SHARE;

/** `t("$NAME")` finds the uses of `i18n.t("$NAME")` too. */
const isFoundBy = ({ pattern }: KeyForm, other: KeyForm): boolean =>
  ['.', '->'].some((joint) => pattern.endsWith(joint + other.pattern));

/** A large catalogue has almost any few words, but a sample does not have nearly `all` that some form reads by chance. */
function isTelling({ sort, size }: Catalogue, held: string[], all = held): boolean {
  if (held.length < (sort === 'sample' ? FEWEST_NAMES : FEWEST_LOOKUPS)) return false;
  const rare = held.filter((name) => isCompound({ name }) || name.includes('.'));
  const fewest = sort === 'sample' && held.length >= 0.9 * all.length ? FEWEST_LOOKUPS : MANY_KEYS;
  return held.length * (sort === 'sample' ? 4 : 3) >= size || rare.length >= fewest;
}

/** The form that reads most keys, with its variants and any other sure form. */
function readingOf(catalogue: Catalogue, seen: KeyForm[], present: Snapshot): Reading[] {
  if (!isTelling(catalogue, [...new Set(seen.flatMap(({ keys }) => [...keys]))])) return [];
  const usesOf = (form: KeyForm): Use[] => usesFor(catalogue, form, present);
  const bySize = seen.toSorted((a, b) => b.keys.size - a.keys.size);
  const likeliest = bySize.filter(mayBeMain).slice(0, MOST_TRIED_AS_MAIN);
  const main = likeliest.find((form) => namesOf(usesOf(form)).length * 2 > form.keys.size);
  if (!main) return [];
  const reading = bySize.filter(
    (form) => (isVariantOf(main, form) || isSure(form, catalogue)) && usesOf(form).length > 0,
  );
  const forms = reading.filter((form) => !reading.some((other) => isFoundBy(form, other)));
  const uses = forms.flatMap(usesOf);
  const names = namesOf(uses);
  const held = names.filter((name) => hasKey(catalogue, name));
  const everywhere = namesOf(forms.flatMap((form) => form.uses()));
  return isTelling(catalogue, held, everywhere) ? [{ catalogue, forms, uses, names, held }] : [];
}

/** One for each language, or single file, that reads the catalogue. */
export function readingsOf(catalogue: Catalogue, seen: KeyForm[], present: Snapshot): Reading[] {
  const byReach = groupBy(
    seen.filter((form) => mayReadKeys(form, catalogue)),
    ({ reach }) => reach,
  );
  return [...byReach.values()].flatMap((forms) => readingOf(catalogue, forms, present));
}
