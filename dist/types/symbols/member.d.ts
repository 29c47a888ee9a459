/** `name` is what a file, a folder or a pattern has instead of members. */
export type MemberRole = 'column' | 'field' | 'value' | 'parameter' | 'method' | 'key' | 'name';
/**
 * What sets a name apart from the ordinary ones of its list, which have no sort. An `unserialised` field may be stored,
 * an `unstored` one may be serialised, and a `transient` one is neither.
 */
export type Sort = 'constant' | 'case' | 'computed' | 'unexported' | 'embedded' | 'unserialised' | 'unstored' | 'transient' | 'variable' | 'file' | 'stage' | 'untranslated' | `${string} block`;
export interface Member {
    role: MemberRole;
    name: string;
    /** Without layout or comments, so that a difference means it was retyped. */
    type?: string;
    /** The literal that an enum member stands for. */
    value?: string;
    /** A column that the database computes, and that cannot be written. */
    isGenerated?: boolean;
    sort?: Sort | undefined;
}
export interface MemberChange extends Pick<Member, 'isGenerated'> {
    change: 'added' | 'removed' | 'retyped';
    role: MemberRole;
    name: string;
    /** The old and the new type, where the language states them. */
    from?: string;
    to?: string;
}
