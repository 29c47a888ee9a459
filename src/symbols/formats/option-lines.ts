// Tells a commented-out option, such as `# port: 80`, from a comment in prose, such as `# Note: ports are shared`.

export interface OptionLine {
  key: string;
  /** Without layout, quotes or a trailing comment. */
  value: string;
  form: 'pair' | 'header' | 'item';
}

/** Reads a comment's text, which keeps the blanks that follow its marker. */
export type OptionReader = (comment: string, isUnderOption?: boolean) => OptionLine | undefined;

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** What stands before the colon in a note, or in an instruction to a tool. */
const LABELS = words(`todo fixme xxx hack bug note notes nb n.b. see ref refs reference example examples e.g. eg i.e.
  default defaults warning caution important deprecated usage docs hint why reason optional copyright
  vim vi noqa nosemgrep renovate yaml-language-server cspell spell-checker zizmor checkov`);
const FUNCTION_WORDS = words(`a an the of to is are be was for in on if it its this that these when which with and or
  not by as from will must should can how we you use used`);

const QUOTED = /^(?:"(?:\\.|[^"\\])*"|'[^']*')$/;
const STRING_COMMENT_OR_BLANK = /("(?:\\.|[^"\\])*"|'[^']*')|\s(?:#|\/\/|\/\*|;\s).*|(\s+)/g;

export function plainValue(written: string): string {
  // `#fff` and `//host` are values.
  const code = written
    .trim()
    .replace(/^(?:#|\/\/)\s.*/s, '')
    .replace(/\s+/g, ' ')
    .replace(STRING_COMMENT_OR_BLANK, (_, string?: string, blank?: string) => string ?? blank ?? '');
  const value = code.trim().replace(/,$/, '');
  return QUOTED.test(value) ? value.slice(1, -1) : value;
}

function isSentence(written: string): boolean {
  if (/^["'[{$<!]/.test(written.trim())) return false;
  const parts = plainValue(written).split(' ');
  if (parts.length < 2) return false;
  return /\p{L}[.!?:]$/u.test(parts.at(-1)!) || parts.some((part) => FUNCTION_WORDS.has(part.toLowerCase()));
}

const pair = (key: string, value = ''): OptionLine => ({
  key: plainValue(key),
  value: plainValue(value),
  form: 'pair',
});

const isLabel = (key: string): boolean => LABELS.has(key.toLowerCase()) || key.startsWith('SPDX-');
const isNote = (key: string, value: string): boolean => isLabel(key) || isSentence(value);

/** `pool_size`, `pool.size`, `poolSize` and `POOL` are no words of a sentence. */
const isIdentifier = (key: string): boolean => /\w[_.-]\w|[a-z][A-Z]|^[A-Z\d]{2,}$/.test(key) && !isLabel(key);

/** `KEY=value` and `key = value`. Prose seldom has the first form, so only the second may be a note. */
export const assignment: OptionReader = (comment) => {
  const [, key, blank, value] =
    /^\s*(?:export\s+)?([\p{L}_][\p{L}\d_.\-/[\]]*|"[^"]+")(\s*)=(?!=)(.*)/u.exec(comment) ?? [];
  return key && (!blank || isIdentifier(key) || !isNote(key, value!)) ? pair(key, value) : undefined;
};

/** `key: value`. A capitalised word starts a note, unless the keys of the file are capitalised too. */
export function mapping(text: string): OptionReader {
  const hasCapitalisedKeys = /^[ \t]*[A-Z][a-z]\w*:/m.test(text);
  return (comment, isUnderOption) => {
    const [, key, value = ''] = /^\s*([\p{L}_][\p{L}\d_.\-/]*|"[^"]+"|'[^']+'):(\s.*)?$/u.exec(comment) ?? [];
    if (!key || (!isUnderOption && isNote(key, value))) return undefined;
    return /^\p{Lu}\p{Ll}+$/u.test(key) && !hasCapitalisedKeys ? undefined : pair(key, value);
  };
}

/** `"key": value`. */
export const property: OptionReader = (comment) => {
  const [, key, value] = /^\s*("[^"]+")\s*:\s*((?:["[{\d-]|true|false|null).*)/.exec(comment) ?? [];
  return key ? pair(key, value) : undefined;
};

/** `"value",` in an array. */
export const quotedItem: OptionReader = (comment) => {
  const isString = /^\s*("[^"]*"|'[^']*'),?\s*(?:$|#|\/[/*])/.test(comment);
  return isString ? { ...pair(comment), form: 'item' } : undefined;
};

/** `- value` in a YAML list. */
export const dashedItem: OptionReader = (comment) => {
  const value = /^\s*- +(\S.*)/.exec(comment)?.[1];
  return value && !isSentence(value) ? { ...pair(value), form: 'item' } : undefined;
};

/** `[section]`. */
export const header: OptionReader = (comment) => {
  const key = /^\s*\[\[?([\w.:/*-]+(?: "[^"]*")?)\]\]?\s*$/.exec(comment)?.[1];
  return key ? { key, value: '', form: 'header' } : undefined;
};

/** `#skip-networking`. A comment in prose has a blank after its marker. */
export const flag: OptionReader = (comment) => {
  const key = /^[a-z][\w.-]*\w(?=\s*$)/i.exec(comment)?.[0];
  return key && /[a-z]/.test(key) && isIdentifier(key) ? pair(key) : undefined;
};

const SETTING = /^(?:[:-]*\d[\w.:%]*|yes|no|on|off|true|false|none)$/i;

/** `key value`, as Redis, nginx and sshd have it. Any two words look so, and so it takes a further sign. */
export const directive: OptionReader = (comment) => {
  const [, blank, key, written = ''] = /^(\s*)([A-Za-z][\w.-]*\w)(\s.*)$/.exec(comment) ?? [];
  const value = plainValue(written);
  if (!key || !value || isNote(key, value) || (blank && /^[A-Z][a-z]+$/.test(key))) return undefined;
  const isSetting = /^[/"'<$]/.test(value) || value.split(' ').every((word) => SETTING.test(word));
  return /[_-]|[a-z][A-Z]/.test(key) || isSetting || /[;{]$/.test(value) ? pair(key, written) : undefined;
};
