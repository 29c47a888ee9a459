// What the code reads by name, and the catalogue that has to list it.
import { folderOf, isWithin } from '../../graph/loc.js';
import type { Past } from '../../history/past.js';
import { projectOf } from '../../infer/forms.js';
import { FEWEST_NAMES } from '../../infer/lists.js';
import { wholeFolder } from '../../infer/model.js';
import { isCompound } from '../../infer/worth.js';
import { groupBy } from '../../support/collections.js';
import { isCompiled, nearness } from '../files.js';
import { type Inventory, fileItem, siteItem } from '../inventory.js';
import { type Lead, evidenceOfUses } from '../lead.js';
import { promiseOf } from '../ties.js';
import { type Catalogue, hasKey, cataloguesIn, isSettingsPage } from './catalogues.js';
import { type KeyForm, type Use, formsOfKeys } from './key-forms.js';
import { readsEnvironment, setByPlatform } from './platform.js';
import { HELM_VALUE } from './shapes.js';
import { globAround } from './uses.js';

/** One or more forms, in the parts of the project where they read a catalogue. */
interface Reading {
  catalogue: Catalogue;
  forms: KeyForm[];
  uses: Use[];
  names: string[];
  held: string[];
}

const LEAST_SHARE = 0.5;
/** A form that is unlike the main one joins it only if nearly all that it reads is there. */
const SURE_SHARE = 0.97;
/** A project may have a sample for each way to run it, and these have about as many keys as each other. */
const AS_FULL = 0.9;
const FEWEST_LOOKUPS = 5;
const MANY_KEYS = 20;

function readingOf(catalogue: Catalogue, forms: KeyForm[], uses: Use[]): Reading {
  const names = [...new Set(uses.map(({ name }) => name))];
  return { catalogue, forms, uses, names, held: names.filter((name) => hasKey(catalogue, name)) };
}

const shareOf = ({ held, names }: Reading): number => held.length / names.length;
const headOf = ({ pattern }: KeyForm): string =>
  pattern.replace('$NAME', '').match(/\w+/)?.[0].toLowerCase() ?? pattern;

/** Other parts of a repository use the same form for keys of their own. */
function readingInReach(catalogue: Catalogue, form: KeyForm, { present }: Past): Reading {
  const partOf = ({ file }: Use): string => {
    const project = projectOf(file, present);
    return (
      project +
      folderOf(file)
        .slice(project.length)
        .split('/', project ? 2 : 1)
        .join('/')
    );
  };
  const parts = [...groupBy(form.uses(), partOf).values()];
  const uses = parts.filter((part) => shareOf(readingOf(catalogue, [], part)) >= LEAST_SHARE).flat();
  const home = projectOf(catalogue.path, present);
  const atHome = uses.filter(({ file }) => isWithin(home, file));
  return readingOf(catalogue, [form], atHome.length > 0 ? atHome : uses);
}

/** `config.port` is a field of some variable, and a compiler checks `R.string.title`. */
function mayReadKeys({ pattern, keys, uses }: KeyForm, { sort }: Catalogue): boolean {
  if (!pattern.endsWith('.$NAME') || pattern === HELM_VALUE || readsEnvironment(pattern)) return true;
  return sort === 'lookup' && keys.size >= MANY_KEYS && !uses().some(({ file }) => isCompiled(file));
}

/** A large catalogue has almost any few words. */
function isTelling({ sort, size }: Catalogue, held: string[]): boolean {
  if (held.length < (sort === 'sample' ? FEWEST_NAMES : FEWEST_LOOKUPS)) return false;
  const rare = held.filter((name) => isCompound({ name }) || name.includes('.'));
  return held.length * (sort === 'sample' ? 4 : 3) >= size || rare.length >= MANY_KEYS;
}

/** The form that reads most keys, with its variants, such as `env.bool` beside `env`, and any other sure form. */
function united(catalogue: Catalogue, forms: KeyForm[], past: Past): Reading[] {
  if (!isTelling(catalogue, [...new Set(forms.flatMap(({ keys }) => [...keys]))])) return [];
  const bySize = forms.toSorted((a, b) => b.keys.size - a.keys.size);
  const read = (form: KeyForm): Reading => readingInReach(catalogue, form, past);
  // Any object may have a property `id: "x"`, but Go's tag `env:"X"` is a read.
  const mayLead = ({ pattern }: KeyForm): boolean => !/^\w+:/.test(pattern) || /::|env|key/i.test(pattern);
  const main = bySize
    .filter(mayLead)
    .slice(0, FEWEST_NAMES)
    .find((form) => read(form).held.length * 2 > form.keys.size);
  if (!main) return [];
  const isVariant = (form: KeyForm): boolean =>
    headOf(form) === headOf(main) || [form, main].every(({ pattern }) => readsEnvironment(pattern));
  const isSure = (form: KeyForm): boolean =>
    [...form.keys].filter((name) => isCompound({ name })).length >= FEWEST_NAMES &&
    shareOf(readingOf(catalogue, [], form.uses())) >= SURE_SHARE;
  const parts = bySize.filter((form) => isVariant(form) || isSure(form)).map(read);
  // `t("$NAME")` finds the uses of `i18n.t("$NAME")` too.
  const isFoundBy = (form: KeyForm, other: KeyForm): boolean =>
    form !== other && ['.', '>'].some((joint) => form.pattern.endsWith(joint + other.pattern));
  const found = parts.filter(({ uses }) => uses.length > 0);
  const used = found.filter((one) => !found.some((other) => isFoundBy(one.forms[0]!, other.forms[0]!)));
  const all = readingOf(
    catalogue,
    used.flatMap((part) => part.forms),
    used.flatMap(({ uses }) => uses),
  );
  return isTelling(catalogue, all.held) ? [all] : [];
}

/** Of the catalogues of one sort that have the same reads, the fullest is the one that is kept up. */
function withoutRivals(readings: Reading[]): Reading[] {
  const nearnessOf = ({ catalogue, uses }: Reading): number => nearness(catalogue.path, uses[0]!.file);
  // `messages.properties` comes before its translations.
  const ranked = readings.toSorted(
    (a, b) =>
      b.held.length - a.held.length ||
      nearnessOf(b) - nearnessOf(a) ||
      a.catalogue.path.length - b.catalogue.path.length,
  );
  function isBeatenBy({ catalogue, uses, held }: Reading, other: Reading): boolean {
    if (catalogue.sort !== other.catalogue.sort) return false;
    if (catalogue.sort === 'sample' && held.length >= AS_FULL * other.held.length) return false;
    const [files, names] = [new Set(other.uses.map(({ file }) => file)), new Set(other.held)];
    return uses.filter(({ file, name }) => files.has(file) && names.has(name)).length * 2 > uses.length;
  }
  return ranked.filter((reading, at) => !ranked.slice(0, at).some((other) => isBeatenBy(reading, other)));
}

async function leadOf(
  { catalogue, forms, uses, names, held }: Reading,
  inventory: Inventory,
  past: Past,
): Promise<Lead> {
  const patterns = forms.map(({ pattern }) => pattern);
  const files = [...new Set(uses.map(({ file }) => file))];
  const from = forms[0]!.isInOneFile
    ? { ...fileItem(files[0]!), patterns }
    : siteItem(wholeFolder(await globAround(files, patterns, inventory, past)), patterns);
  const to = fileItem(catalogue.path);
  const pageTie = patterns.some(readsEnvironment) || isSettingsPage(to.path) ? 'sample' : 'reference';
  const tie = catalogue.sort === 'page' ? pageTie : catalogue.sort;
  const except = setByPlatform(patterns, files, to.path, inventory.files.get(to.path)!.text);
  const promise = promiseOf(tie, held.length, names.length);
  return { from, to, source: 'code', evidence: evidenceOfUses(patterns, to.name), tie, names, except, promise };
}

export async function readLeads(inventory: Inventory, past: Past): Promise<Lead[]> {
  const readings = [...formsOfKeys(await cataloguesIn(inventory), inventory)].flatMap(([catalogue, all]) => {
    const forms = all.filter((form) => mayReadKeys(form, catalogue));
    return [...groupBy(forms, ({ reach }) => reach).values()].flatMap((alike) => united(catalogue, alike, past));
  });
  const leads: Lead[] = [];
  for (const reading of withoutRivals(readings)) leads.push(await leadOf(reading, inventory, past));
  return leads;
}
