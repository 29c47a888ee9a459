// Learns from a catalogue's keys the forms in which the code reads them, so that no library has to be known.
import { withKindred } from '../../infer/kindred.js';
import { isSearched } from '../../infer/quiet-files.js';
import { inFull, literalIn, matchPatterns } from '../../names/pattern.js';
import { groupBy, once } from '../../support/collections.js';
import { extensionOf } from '../../symbols/registry.js';
import type { Inventory } from '../inventory.js';
import { type Catalogue, hasKey } from './catalogues.js';
import { SHAPES } from './shapes.js';
import { isData } from './uses.js';

export interface Use {
  name: string;
  file: string;
}

export interface KeyForm {
  pattern: string;
  /** The language that it is used in, or the one file, if the form means something else in any other. */
  reach: string;
  isInOneFile: boolean;
  /** The keys that it was seen with. */
  keys: Set<string>;
  uses(): Use[];
}

const stemOf = ({ path }: Catalogue): string => path.replace(/^.*\/|\..*$/g, '');

/** The catalogues that have this name. In `auth.failed` or `auth:failed`, the prefix may be a catalogue's name. */
function finderAmong(catalogues: Catalogue[]): (name: string) => { catalogue: Catalogue; prefix: string }[] {
  const everyKey = new Set(catalogues.flatMap(({ keys }) => [...keys]));
  const byStem = groupBy(catalogues, stemOf);
  return (name) => {
    if (everyKey.has(name) || everyKey.has(name.toUpperCase())) {
      return catalogues.filter((one) => hasKey(one, name)).map((catalogue) => ({ catalogue, prefix: '' }));
    }
    const [prefix = '', stem = ''] = /^([\w-]+)[.:]/.exec(name) ?? [];
    const holders = byStem.get(stem)?.filter(({ keys }) => keys.has(name.slice(prefix.length))) ?? [];
    return holders.map((catalogue) => ({ catalogue, prefix }));
  };
}

/** The same for all the kinds of file that one glob of uses takes in. */
const kindOf = (path: string): string => withKindred([extensionOf(path)])[0]!;

export function formsOfKeys(catalogues: Catalogue[], { files }: Inventory): Map<Catalogue, KeyForm[]> {
  const own = new Set(catalogues.flatMap(({ path, sort }) => (sort === 'page' && isData(path) ? [] : path)));
  const texts = [...files].filter(([path, { entry }]) => isSearched(entry) && !own.has(path));
  const byLanguage = groupBy(texts, ([path]) => kindOf(path));
  const holdersOf = finderAmong(catalogues);
  const searches = new Map<string, KeyForm['uses']>();
  const forms = new Map(catalogues.map((catalogue) => [catalogue, new Map<string, KeyForm>()]));

  function formOf(catalogue: Catalogue, pattern: string, path: string, isInOneFile: boolean): KeyForm {
    const reach = isInOneFile ? path : kindOf(path);
    const id = `${reach}\0${pattern}`;
    const search = (): Use[] => {
      const literal = literalIn(pattern);
      return (isInOneFile ? texts.filter(([file]) => file === path) : byLanguage.get(reach)!)
        .filter(([, { text }]) => text.includes(literal))
        .flatMap(([file, { text }]) =>
          matchPatterns([pattern], text).map(({ name }) => ({ name: inFull(name, file), file })),
        );
    };
    if (!searches.has(id)) searches.set(id, once(search));
    const known = forms.get(catalogue)!;
    if (!known.has(id)) known.set(id, { pattern, reach, isInOneFile, keys: new Set(), uses: searches.get(id)! });
    return known.get(id)!;
  }

  for (const [path, { text }] of catalogues.length > 0 ? texts : []) {
    for (const { use, pattern, isInOneFile = false } of SHAPES.filter(({ fits }) => fits(path))) {
      for (const { groups } of text.matchAll(use)) {
        const { head = '', name, tail = '' } = groups!;
        for (const { catalogue, prefix } of holdersOf(name!)) {
          const spelt = pattern(head, tail).replace('$NAME', () => `${prefix}$NAME`);
          formOf(catalogue, spelt, path, isInOneFile).keys.add(name!.slice(prefix.length));
        }
      }
    }
  }
  return new Map([...forms].map(([catalogue, known]) => [catalogue, [...known.values()]]));
}
