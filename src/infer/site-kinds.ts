// What sort of thing a site is, going by its declaration and its path.
import { folderOf } from '../graph/loc.js';
import { fold, wordsOf } from '../support/spelling.js';
import { extensionOf } from '../symbols/registry.js';
import type { Site } from './model.js';
import { isSettingsOrTexts } from './quiet-files.js';

const INDEX = /\/(?:index\.[cm]?[jt]sx?|mod\.rs|__init__\.py)$/;

export const isType = ({ declaration }: Site): boolean => /^(?:type|table)$/.test(declaration?.kind ?? '');

export const isFunction = ({ declaration }: Site): boolean => /^(?:function|endpoint)$/.test(declaration?.kind ?? '');

export const isInFunction = (site: Site): boolean => isFunction(site) || site.isLocal === true;

/** It is where a class gets its fields, and so no copy of them. */
export function isConstructor({ declaration }: Site): boolean {
  const { kind, name = '', owners } = declaration ?? {};
  return (
    kind === 'function' && (/^(?:__init__|__construct|constructor|initialize)$/.test(name) || name === owners!.at(-1))
  );
}

const CONVERTS =
  /^(?:to|as|from|into|map|convert|(?:de)?serializ?s?e|(?:un)?marshal|encode|decode|json|dict|row|copy|clone|duplicate|dump|debug|print|repr|str|string|equals?|eq|hash|merge|patch|read|scan|parse|load|save|write|insert|update|export|import|fill)$/;

/** By its name, a function that copies, stores or shows a whole record. Any other takes the fields that it needs. */
export const convertsRecords = ({ declaration }: Site): boolean =>
  wordsOf(declaration?.name ?? '').some((word) => CONVERTS.test(word));

/** What an index does not export fails as soon as it is imported. */
export const isIndex = ({ path, declaration }: Site): boolean => !declaration && INDEX.test(path);

/** `ui/v2/` is there to replace the rest of `ui/`, which gets nothing new. */
export function isSuperseded({ path }: Site, by: Site): boolean {
  const [version, parent] = /^(.*\/)v[2-9]\//.exec(by.path) ?? [];
  return version !== undefined && path.startsWith(parent!) && !path.startsWith(version);
}

/** The same for `users`, `User`, `IUser` and `UserDto`. */
export const stemOf = (name: string): string =>
  fold(name.replace(/^I(?=[A-Z][a-z])/, ''))
    .replace(/(?:data|dto|schema|model|type|row|response|external)$/, '')
    .replace(/(?:ies|ys?|e?s|e)$/, '');

/** Every component has its `Props`, and every module its default export. */
const hasOwnName = ({ declaration }: Site): boolean => !/^(?:Props|default|)$/.test(declaration?.name ?? '');

export const areNamesakes = (one: Site, other: Site): boolean =>
  hasOwnName(one) && hasOwnName(other) && stemOf(one.declaration!.name) === stemOf(other.declaration!.name);

/** As `post_params` is after `posts`. */
export const isNamedAfter = ({ declaration }: Site, { declaration: other }: Site): boolean =>
  Boolean(declaration && other) && fold(declaration!.name).includes(stemOf(other!.name));

/** In one language and with no word of their names in common, they share fields only as any two messages may. */
export function areStrangers(one: Site, other: Site): boolean {
  const [words, others] = [one, other].map(({ declaration }) => wordsOf(declaration?.name ?? '')) as [
    string[],
    string[],
  ];
  return (
    isType(one) && extensionOf(one.path) === extensionOf(other.path) && !words.some((word) => others.includes(word))
  );
}

/** These talk to each other, so their types are copies. */
const TIER = /(?:^|\/)(?:client|server|(?:front|back)end|api|web|ui|sdk|mobile|shared)$/;

/** A field goes from the server to its clients, which may add their own. */
export const isUpstream = ({ path }: Site, { path: other }: Site): boolean =>
  /(?:^|\/)(?:server|backend)\//.test(path) && /(?:^|\/)(?:client|frontend|web|ui|mobile)\//.test(other);

/** As `smtp/client.go` and `imap/client.go` are, or two versions of an API: each does the job in its own way. */
export function areParallel({ path: one }: Site, { path: other }: Site): boolean {
  const withoutFolder = (path: string): string => path.replace(/(?<=\/)[^/]+\/(?=[^/]+$)/, '*/');
  const withoutVersion = (path: string): string => path.replace(/(?<![a-z])v\d+/gi, '*');
  const areTiers = [one, other].some((path) => TIER.test(folderOf(path)));
  if (one === other) return false;
  return withoutVersion(one) === withoutVersion(other) || (!areTiers && withoutFolder(one) === withoutFolder(other));
}

/** What two modules of one folder export, such as two handlers. Each has its own needs, unless they hold settings. */
export const arePeers = (one: Site, other: Site): boolean =>
  (one.declaration?.name ?? 'default') === 'default' &&
  other.declaration?.name === 'default' &&
  one.path !== other.path &&
  !one.isFolder &&
  folderOf(one.path) === folderOf(other.path) &&
  !isSettingsOrTexts(one.path);

export const isInterfaceFile = (path: string): boolean => /\.(?:proto|graphqls?|gql)$/.test(path);

/** In the name of a function. Made-up data needs only the fields that it shows. */
export const MAKES_UP_DATA = /demo|seed|dummy|fixture|sample_?data/i;
