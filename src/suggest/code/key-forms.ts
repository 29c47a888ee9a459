// Learns from a catalogue's keys the forms in which the code reads them, so that no library has to be known.
import { withKindred } from '../../infer/kindred.js';
import { isSearched } from '../../infer/quiet-files.js';
import { literalIn, matchPatterns } from '../../names/pattern.js';
import { groupBy, once } from '../../support/collections.js';
import { isDocument } from '../../symbols/file-names.js';
import { extensionOf } from '../../symbols/registry.js';
import type { Inventory } from '../inventory.js';
import { type Catalogue, isSampleFile } from './catalogues.js';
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

interface Shape {
  /** Its groups are `head`, `name` and `tail`. */
  use: RegExp;
  pattern(head: string, tail: string): string;
  fits(path: string): boolean;
  isInOneFile?: boolean;
}

const CALLEE = String.raw`(?<![\w$])(?:(?:this|self|\$this)(?:\.|->)|\w+\.(?=\$))?(?<head>(?:[\w$]{1,40}(?:\.|::|->))?[\w$-]{1,40}(?:!|<\w+>)?`;
const LITERAL = String.raw`\s*(?<quote>["'])(?<name>(?:(?!\k<quote>).){2,200})\k<quote>`;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']' };

const isProgram = (path: string): boolean => !isData(path) && !isDocument(path) && !isSampleFile(path);

const SHAPES: Shape[] = [
  // `env("A")`, `ENV["A"]`, `{{ t "a" }}`, `keypath="a"` and the tag `env:"A"`.
  {
    use: new RegExp(`${CALLEE}[([=: ])${LITERAL}`, 'g'),
    pattern: (head) => `${head}"$NAME"${CLOSERS[head.at(-1)!] ?? ''}`,
    fits: isProgram,
  },
  // `process.env.A` and `$strings.A`.
  {
    use: /(?<![\w$"'])(?<head>(?:\w{1,40}\.)?env|[\w$]{1,40})\.(?=(?<name>\w{3,80}))/g,
    pattern: (head) => `${head}.$NAME`,
    fits: isProgram,
  },
  {
    use: /\$\{(?<name>\w+)/g,
    pattern: () => '${$NAME}',
    fits: (path) => /compose[^/]*\.ya?ml$/.test(path),
    isInOneFile: true,
  },
  // A table of settings that is no declaration: `"PORT": {` in a function, or `port: u16, true,` in a macro.
  {
    use: /^[ \t]+(?<head>"?)(?<name>\w+)(?<tail>": \{$|: +\w+, +\w+,)/gm,
    pattern: (head, tail) => `${head}$NAME${tail.replace(/ +/g, ' ')}`,
    fits: isProgram,
    isInOneFile: true,
  },
];

/** An environment variable is often the upper case of the setting that it fills. */
export const hasKey = ({ sort, keys }: Catalogue, name: string): boolean =>
  keys.has(name) || (sort !== 'lookup' && keys.has(name.toUpperCase()));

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
  const own = new Set(catalogues.map(({ path }) => path));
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
        .flatMap(([file, { text }]) => matchPatterns([pattern], text).map(({ name }) => ({ name, file })));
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
