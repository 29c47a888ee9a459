// The names of a source, and the places where a partner may have them.
import type { MemberRole, Sort } from '../symbols/member.js';

export interface Name {
  /** As the source spells it. */
  name: string;
  role: MemberRole;
  /** Another way to say it: an enum member's literal, a field's JSON name, the last key of a path. */
  alias?: string | undefined;
  sort?: Sort | undefined;
  file: string;
  line: number;
}

/** Names that stand side by side: the fields of a type, the labels of one switch, the keywords of one call. */
export interface NameList {
  names: Name[];
  /**
   * A partner has to follow the `main` list. A function has several `outer` lists, of which a partner may follow
   * only some. A `nested` one lies inside an entry of another, and counts only if the partner follows it already.
   */
  rank: 'main' | 'outer' | 'nested';
}

/**
 * `string` is a word inside a longer string, `literal` a whole string, `option` a key that is commented out, and
 * `series` one of several terms that a sentence lists.
 */
export type MentionKind =
  | 'code'
  | 'key'
  | 'option'
  | 'file'
  | `column ${number}`
  | 'heading'
  | 'item'
  | 'series'
  | 'string'
  | 'literal'
  | 'value'
  | 'import'
  | 'prose';

/** Something in a partner that may be a name. */
export interface Mention {
  text: string;
  kind: MentionKind;
  /** In code, the finer places that it stands in, such as a case label or after `order.`. */
  slots?: string[] | undefined;
  file: string;
  line: number;
}

/** A name or mention in a file that the reader of its format does not know, by its offset. */
export type AtOffset<Item> = Omit<Item, 'file' | 'line'> & { start: number };

export type Found = AtOffset<Mention>;

export interface ListInFile extends Pick<NameList, 'rank'> {
  names: AtOffset<Name>[];
}

export type BothSides<Item> = Record<'before' | 'after', Item>;

export const namesOfLists = (lists: NameList[]): Name[] => lists.flatMap(({ names }) => names);
