// What inference works on: lists of names, and the places that may have to follow them.
import type { NameComparison } from '../names/compare.js';
import type { BothSides, Mention, MentionKind, Name, NameList } from '../names/model.js';
import type { Declaration } from '../symbols/model.js';

/** Something that `link` can make a node of: a declaration, a section, a key, a file, a folder or a glob. */
export interface Site {
  path: string;
  isFolder?: boolean;
  declaration?: Pick<Declaration, 'kind' | 'name' | 'owners'> | undefined;
  /** It is declared inside a function. */
  isLocal?: boolean;
  startLine: number;
  endLine: number;
}

/** Names that stand side by side, and where they stand. */
export interface SiteList extends NameList {
  site: Site;
  /** For repeated uses of one form, the code that each name fills, such as `env('$NAME')`. */
  pattern?: string | undefined;
  /** For an enum or a table of a few common words, its name, without which a site has those words only by chance. */
  typeName?: string | undefined;
}

/** One list on both sides of a change. For a list as it stands, both sides are the same array. */
export interface ListChange extends Omit<SiteList, 'names'>, BothSides<Name[]> {
  /** The names that seem new were there before, and the change takes them out of a catalogue. */
  isLoss?: boolean;
  /** The older names are those of all the types in the file, so only a list of all the settings can follow it. */
  isPooled?: boolean;
}

/** A site that has most of a list's names. */
export interface Sharer {
  site: Site;
  /** Those that may be one of the names. */
  mentions: Mention[];
  /** The kind of place in which it has most of them. */
  kind: MentionKind;
  /** It has them only as parts of longer names. */
  isAffixed: boolean;
  /** The source's older names that it has. */
  held: Name[];
  /** How many lines have one of those, how many lie from the first to the last, and how many list anything in that way. */
  lines: { used: number; spanned: number; listed: number };
  /** Its text, with the comments of code left out.  */
  text: string;
}

/** Such a site, compared with the list. */
export type Holder = Sharer & NameComparison;

export const wholeFolder = (path: string): Site => ({ path, isFolder: true, startLine: 1, endLine: 1 });

export const isAutomatic = (column: string): boolean =>
  /^(?:id|(?:created|inserted|updated|modified|deleted)_?(?:at|on))$/i.test(column);

/** The siblings that count for a holder. Leaving out a column that the database fills in says nothing. */
export const expectedOf = ({ before }: Pick<ListChange, 'before'>, held: Name[]): Name[] =>
  before.filter((one) => one.role !== 'column' || !isAutomatic(one.name) || held.includes(one));

export function onlyIn(names: Name[], others: Name[]): Name[] {
  const known = new Set(others.map(({ name }) => name));
  return names.filter(({ name }) => !known.has(name));
}

export const isQuotedIn = (line: string, { name }: Name): boolean =>
  line.includes(`"${name}`) || line.includes(`'${name}`);
