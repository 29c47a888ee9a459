// Tells from its modifiers and annotations that a field is not like the others.
import type { Member, Sort } from './member.js';

const STRING = /"(?:\\.|[^"\\])*"/g;
const STATIC = /\b(?:static|const)\b/;
/** With a condition, `JsonIgnore` only leaves out some values. */
const UNSERIALISED =
  /[@[,:.]\s*(?:JsonIgnore|IgnoreDataMember|XmlIgnore|XmlTransient|NonSerialized|Exclude)\b(?!\((?!\)))|\bserde\([^)]*\bskip\b|\bJsonKey\([^)]*\b(?:ignore: true|includeToJson: false)/;
const UNSTORED = /[@[,:.]\s*(?:Transient|NotMapped)\b|\bsqlx\(skip\b/;
const TRANSIENT = /\btransient\b(?!\s*=)|[@[:]Ignore\b/;

export function sortOfHidden(isUnserialised: boolean, isUnstored: boolean): Sort | undefined {
  if (isUnserialised) return isUnstored ? 'transient' : 'unserialised';
  return isUnstored ? 'unstored' : undefined;
}

/** `marks` are the modifiers and annotations of one field. */
export function sortOfMarked(marks: ({ text: string } | undefined)[]): Sort | undefined {
  const code = marks.map((mark) => mark?.text.replace(STRING, '') ?? '').join(' ');
  if (STATIC.test(code)) return 'constant';
  return TRANSIENT.test(code) ? 'transient' : sortOfHidden(UNSERIALISED.test(code), UNSTORED.test(code));
}

export const ofSort = (sort: Sort | undefined, members: Member[]): Member[] =>
  sort ? members.map((member) => ({ ...member, sort })) : members;
