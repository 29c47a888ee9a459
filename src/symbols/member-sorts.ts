// Tells from its modifiers and annotations that a field is not like the others, or goes by another name.
import type { Member, Sort } from './member.js';
import { foreignKeyOf } from './table-names.js';

const STRING = /"(?:\\.|[^"\\])*"/g;
const STATIC = /\b(?:static|const)\b/;
/** With a condition, `JsonIgnore` only leaves out some values. */
const UNSERIALISED =
  /[@[,:.]\s*(?:JsonIgnore|IgnoreDataMember|XmlIgnore|XmlTransient|NonSerialized|Exclude)\b(?!\((?!\)))|\bserde\([^)]*\bskip\b|\bJsonKey\([^)]*\b(?:ignore: true|includeToJson: false)/;
const UNSTORED = /[@[,:.\\]\s*(?:Transient|NotMapped|OneToMany|ManyToMany|HasMany|BelongsToMany)\b|\bsqlx\(skip\b/;
const TRANSIENT = /\btransient\b(?!\s*=)|[@[:]Ignore\b/;

/** The name in JSON comes before that of a column. */
const STATED_NAMES = [
  /\b(?:JsonProperty(?:Name)?|SerializedName|JsonbProperty|EnumMember|DataMember|Expose)\([{\s]*(?:\w+\s*[=:]\s*)?["']([^"']+)/,
  /\b(?:serde|strum|sqlx)\([^)]*\b(?:rename|serialize)\s*=\s*"([^"]+)/,
  /\b(?:Join)?Column\([^()]*?\bname\s*[=:]\s*["']([^"']+)|\[Column\("([^"]+)/,
];
const TO_ONE = /\b(?:ManyToOne|OneToOne|BelongsTo)\b/;

type Marks = ({ text: string } | undefined)[];

export function sortOfHidden(isUnserialised: boolean, isUnstored: boolean): Sort | undefined {
  if (isUnserialised) return isUnstored ? 'transient' : 'unserialised';
  return isUnstored ? 'unstored' : undefined;
}

/** `marks` are the modifiers and annotations of one field. */
export function sortOfMarked(marks: Marks): Sort | undefined {
  const code = marks.map((mark) => mark?.text.replace(STRING, '') ?? '').join(' ');
  if (STATIC.test(code)) return 'constant';
  return TRANSIENT.test(code) ? 'transient' : sortOfHidden(UNSERIALISED.test(code), UNSTORED.test(code));
}

export const ofSort = (sort: Sort | undefined, members: Member[]): Member[] =>
  sort ? members.map((member) => ({ ...member, sort })) : members;

/** `_cache` and `#cache` are their class's own business. */
export const withPrivacy = (member: Member): Member =>
  member.role === 'field' && !member.sort && /^(?:#|_(?!id$))/.test(member.name)
    ? { ...member, sort: 'unexported' }
    : member;

/** The members that `marks` stand before, with their sort and the name that other programs know them by. */
export function marked(marks: Marks, members: Member[], sort = sortOfMarked(marks)): Member[] {
  const code = marks.map((mark) => mark?.text ?? '').join(' ');
  const stated = STATED_NAMES.flatMap((pattern) => pattern.exec(code)?.slice(1) ?? []).find(Boolean);
  return ofSort(sort, members)
    .map(withPrivacy)
    .map((member) => {
      const value = stated ?? (TO_ONE.test(code) ? foreignKeyOf(member.name) : undefined);
      return value ? { ...member, value } : member;
    });
}
