// What it means that a place has most names of a list, if anything.
import { folderOf } from '../../graph/loc.js';
import { wouldNotCompile } from '../../infer/compiled.js';
import { isDefinition, usesForm } from '../../infer/forms.js';
import type { Sharer, Site, SiteList } from '../../infer/model.js';
import { isSettingsOrTexts } from '../../infer/quiet-files.js';
import { areNamesakes, areParallel, isConstructor, isType } from '../../infer/site-kinds.js';
import { fold, wordsOf } from '../../support/spelling.js';
import { isDocument, isEnvFile, isSample } from '../../symbols/file-names.js';
import { isCode } from '../../symbols/registry.js';
import { familyOf } from '../files.js';
import type { Tie } from '../ties.js';
import { CHANGES_TABLES } from './tables.js';

const COMPILED = /\.(?:[cm]?tsx?|go|rs|java|kt|swift|dart|cs|[ch](?:pp|xx)?|cc)$/;
/** These list packages, scripts and jobs, which other tools check. */
const TOOLING = /(?:^|\/)(?:\.github\/|package\.json$|composer\.json$|Cargo\.toml$|pyproject\.toml$)/;

const QUERY = /\b(?:insert\s+into|select\s|update\s+\S+\s+set)/i;

const MANY_KEYS = 20;
const MANY_FIELDS = 7;
const TYPESCRIPT = /\.[cm]?tsx?$/;
const EXHAUSTIVE = /(?<!Partial<\s*)\bRecord<\s*[A-Z]|: never\b|satisfies never/;

/** Says so in its text, whatever the type that it is exhaustive over. */
export const isExhaustive = (path: string, text: string): boolean => TYPESCRIPT.test(path) && EXHAUSTIVE.test(text);

const isSampleOf = ({ site, kind }: Sharer): boolean =>
  isEnvFile(site.path) || (isSample(site.path) && !isDocument(site.path)) || (kind === 'option' && !isCode(site.path));

/** Such as `fields` or `list_display`, which pick some of a model's names for one purpose. */
const isClassOption = ({ path, declaration }: Site): boolean =>
  declaration?.kind === 'value' &&
  /^[a-z]/.test(declaration.name) &&
  declaration.owners.length > (path.endsWith('.go') ? 1 : 0);

/** The names stand one after another, and not here and there in code that is about something else. */
const isDense = ({ lines }: Sharer): boolean => lines.used * 4 >= lines.spanned;

function tieOfUses({ pattern, names }: SiteList, holder: Sharer): Tie | undefined {
  const { site, kind, text } = holder;
  // The holder is one of the files that the names were read from.
  if (usesForm(text, pattern!) && isCode(site.path)) return undefined;
  if (kind === 'key' && isSettingsOrTexts(site.path) && site.declaration?.kind !== 'function') {
    // A large catalogue has almost any few words, in one section or another.
    const isMostOfIt = !site.declaration && holder.lines.used * 3 >= holder.lines.listed;
    return isMostOfIt || holder.held.length >= MANY_KEYS ? 'lookup' : undefined;
  }
  if (!isCode(site.path)) return undefined;
  const isMemberAccess = pattern!.endsWith('$NAME');
  if (isMemberAccess && COMPILED.test(names[0]!.file)) return undefined;
  return !/^(?:function|type)$/.test(site.declaration?.kind ?? '') && isDense(holder) ? 'registry' : undefined;
}

/** As `UserAdmin` and `GroupAdmin` are: the same kind of thing, about different subjects. */
function areTwoOfAKind(name: string, other: string): boolean {
  const [words, others] = [wordsOf(name), wordsOf(other)];
  return words.length > 1 && others.length > 1 && words.at(-1) === others.at(-1) && words.at(-2) !== others.at(-2);
}

function tieOfTypes({ site: own, names }: SiteList, { site }: Sharer): Tie | undefined {
  const [name, other] = [own.declaration!.name, site.declaration!.name];
  const languageOf = ({ path }: Site): string => familyOf(path.replace(/\.(?:vue|svelte)$/, '.ts'));
  if (languageOf(own) !== languageOf(site) || own.declaration!.kind === 'table') {
    return areNamesakes(own, site) ? 'twin' : 'copy';
  }
  if (areTwoOfAKind(name, other) && own.path === site.path) return 'copy';
  if (areTwoOfAKind(name, other) || areParallel(own, site)) return undefined;
  // Two modules may each declare a small type of their own.
  return fold(name) === fold(other) && names.length >= MANY_FIELDS ? 'twin' : 'copy';
}

export function tieOf(list: SiteList, holder: Sharer): Tie | undefined {
  const { site: own, pattern, names } = list;
  const { site, kind } = holder;
  if (TOOLING.test(site.path) || wouldNotCompile(list, holder)) return undefined;
  if (CHANGES_TABLES.test(holder.text) && !isDocument(site.path)) return undefined;
  if (isSampleOf(holder)) {
    // `settings.$NAME` also finds the fields of any variable of that name.
    if (pattern?.endsWith('.$NAME') && names.some(({ name }) => /[a-z]/.test(name)) && !/env/i.test(pattern))
      return undefined;
    if (own.isFolder) return pattern ? 'sample' : 'registry';
    return holder.lines.used * 4 >= holder.lines.listed ? 'sample' : undefined;
  }
  if (isConstructor(site) || (TYPESCRIPT.test(own.path) && isExhaustive(site.path, holder.text))) return undefined;
  // A function's branches follow the type that they tell apart.
  const isDefinitive = site.declaration?.kind === 'type' || /schema$/i.test(site.declaration?.name ?? '');
  if (own.declaration?.kind === 'function' && isDefinitive) return undefined;
  if (isDocument(site.path)) return /^(?:column|heading|item)/.test(kind) ? 'reference' : undefined;
  if (own.isFolder && folderOf(site.path) === own.path && !isCode(site.path)) return undefined;
  if (pattern && own.isFolder) return tieOfUses(list, holder);

  if (isType(own) && isType(site)) return isDense(holder) ? tieOfTypes(list, holder) : undefined;
  const role = names[0]!.role;
  const isFields = role === 'field' || role === 'column';
  // queries.ts and enums.ts find these with more care.
  if (own.declaration?.kind === 'table' && QUERY.test(holder.text)) return undefined;
  if (isType(own) && !isFields && familyOf(own.path) === familyOf(site.path)) return undefined;
  // A whole program file has the names of a declaration because it uses them.
  if (!isDense(holder) || (!site.declaration && isCode(site.path) && !own.isFolder)) return undefined;
  const isEntries =
    own.isFolder || (role === 'value' && !isClassOption(own)) || (pattern !== undefined && isDefinition(pattern));
  return isEntries && kind !== 'string' && !(isType(site) && !own.isFolder) ? 'registry' : 'mirror';
}
