// What the code reads by name, and the catalogue that has to list it.
import type { Entry } from '../../git/snapshot.js';
import { folderOf } from '../../graph/loc.js';
import type { Past } from '../../history/past.js';
import { wholeFolder } from '../../infer/model.js';
import { isEnglishCatalogue } from '../../infer/quiet-files.js';
import { nearness, projectAround } from '../files.js';
import { type Inventory, fileItem, siteItem } from '../inventory.js';
import { type Lead, evidenceOfUses } from '../lead.js';
import { promiseOf } from '../ties.js';
import { cataloguesIn, isSettingsPage } from './catalogues.js';
import { formsOfKeys } from './key-forms.js';
import { readsEnvironment, setByPlatform, withOtherReads } from './platform.js';
import { type Reading, readingsOf } from './readings.js';
import { globAround } from './uses.js';

/** A project may have a sample for each way to run it, and these have about as many keys as each other. */
const AS_FULL = 0.9;

/** The other catalogue has most of the same reads. */
function overlaps({ uses }: Reading, other: Reading): boolean {
  const [files, names] = [new Set(other.uses.map(({ file }) => file)), new Set(other.held)];
  return uses.filter(({ file, name }) => files.has(file) && names.has(name)).length * 2 > uses.length;
}

/** A sample beside a page of all the settings may be a selection, and so may a page beside a full sample. */
function doubtAmong(readings: Reading[], reading: Reading): string | undefined {
  const isFuller = ({ catalogue, held }: Reading): boolean =>
    catalogue.sort !== reading.catalogue.sort && held.length > reading.held.length;
  const fuller = readings.find((other) => isFuller(other) && overlaps(reading, other));
  return fuller && `${fuller.catalogue.path} lists more of them, so this may be a selection`;
}

const EXTRACTOR = /^(?:i18next(?:-parser|-scanner)?|lingui)\.config\./;

function doubtIfExtracted({ catalogue, uses }: Reading, { files }: Inventory, { present }: Past): string | undefined {
  const withDefaults = uses.filter(({ file }) => files.get(file)!.text.includes('defaultMessage'));
  if (isEnglishCatalogue(catalogue.path) && withDefaults.length * 2 > uses.length)
    return 'each use has its own text, from which FormatJS extracts the catalogue';
  const project = projectAround(folderOf(catalogue.path), present);
  const isExtractor = ({ path }: Entry): boolean => EXTRACTOR.test(path.slice(project ? project.length + 1 : 0));
  const extractor = isEnglishCatalogue(catalogue.path) && present.under(project).find(isExtractor);
  return extractor ? `the tool that ${extractor.path} sets up adds the keys` : undefined;
}

/** A library of texts can take the type of its keys from the catalogue, and then the compiler checks them. */
function isTyped({ catalogue: { path } }: Reading, { files }: Inventory): boolean {
  const imported = path.split('/').slice(-2).join('/');
  const declares = ({ text }: { text: string }): boolean =>
    text.includes(imported) &&
    /\binterface (?:CustomTypeOptions|DefineLocaleMessage|IntlMessages|AppConfig)\b/.test(text);
  return isEnglishCatalogue(path) && [...files.values()].some(declares);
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
  function isBeatenBy(reading: Reading, other: Reading): boolean {
    const { catalogue, held } = reading;
    const isAsFull = catalogue.sort === 'sample' && held.length >= AS_FULL * other.held.length;
    return catalogue.sort === other.catalogue.sort && !isAsFull && overlaps(reading, other);
  }
  return ranked.filter((reading, at) => !ranked.slice(0, at).some((other) => isBeatenBy(reading, other)));
}

async function leadOf(
  { catalogue, forms, uses, names, held }: Reading,
  inventory: Inventory,
  past: Past,
): Promise<Lead> {
  const patterns = withOtherReads(forms.map(({ pattern }) => pattern));
  const files = [...new Set(uses.map(({ file }) => file))];
  const from = forms[0]!.isInOneFile
    ? { ...fileItem(files[0]!), patterns }
    : siteItem(wholeFolder(await globAround(files, patterns, inventory, past)), patterns);
  const to = catalogue.isFolder ? siteItem(wholeFolder(catalogue.path)) : fileItem(catalogue.path);
  const pageTie = patterns.some(readsEnvironment) || isSettingsPage(to.path) ? 'sample' : 'reference';
  const tie = catalogue.sort === 'page' ? pageTie : catalogue.sort;
  const except = setByPlatform(patterns, files, to.path, inventory.files.get(to.path)?.text ?? '');
  const promise = promiseOf(tie, held.length, names.length);
  return { from, to, source: 'code', evidence: evidenceOfUses(patterns, to.name), tie, names, except, promise };
}

export async function readLeads(inventory: Inventory, past: Past): Promise<Lead[]> {
  const seen = formsOfKeys(await cataloguesIn(inventory), inventory);
  const readings = [...seen].flatMap(([catalogue, forms]) => readingsOf(catalogue, forms, past.present));
  const leads: Lead[] = [];
  for (const reading of withoutRivals(readings).filter((one) => !isTyped(one, inventory))) {
    leads.push({
      ...(await leadOf(reading, inventory, past)),
      doubt: doubtAmong(readings, reading) ?? doubtIfExtracted(reading, inventory, past),
    });
  }
  return leads;
}
