// Where a compiler would report the missing name, going by the holder's text.
import { escapeRegExp } from '../support/text.js';
import { extensionOf } from '../symbols/registry.js';
import type { Holder, SiteList } from './model.js';

/** `type` matches the name of the source's type. */
type Check = (text: string, type: string) => boolean;

const has = (text: string, source: string): boolean => new RegExp(source).test(text);

const script: Record<string, Check> = {
  value: (text, type) =>
    has(
      text,
      String.raw`(?<!Partial<)Record<${type},|\bin ${type}\]:|\bnever\b|assert(?:Never|Unreachable)|[eE]xhaustive`,
    ),
  field: (text, type) =>
    has(text, String.raw`(?::|satisfies|implements)\s*(?:Promise<)?${type}(?:\[\])?>?\s*(?:=|\{|;)`),
};
const constructs: Check = (text, type) => has(text, String.raw`\b${type}\(`);

/** By extension, and by the role of the list's names. */
const CHECKS: Record<string, Record<string, Check>> = {
  ts: script,
  rs: {
    value: (text) => /\bmatch\b/.test(text) && !/\b_\s*=>/.test(text),
    field: (text, type) => has(text, String.raw`\b(?:${type}|Self)\s*\{`) && !/\.\.\s*[\w}]/.test(text),
  },
  swift: { value: (text) => /\bswitch\b/.test(text) && !/\bdefault\s*:/.test(text), field: constructs },
  kt: { value: (text) => /\bwhen\b/.test(text) && !/\belse\s*->/.test(text) },
  dart: { value: (text) => /\bswitch\b/.test(text) && !/\bdefault\s*:|\b_\s*=>/.test(text) },
  java: { value: (text) => /(?:=|return)\s*switch\b/.test(text) && !/\bdefault\s*(?::|->)/.test(text) },
};

const languageOf = (path: string): string => extensionOf(path).replace(/^(?:[cm]?tsx?|vue|svelte)$/, 'ts');

/** An exhaustive match over an enum, or a literal that has to give every field of its type. */
export function wouldNotCompile(
  { site }: Pick<SiteList, 'site'>,
  holder: Pick<Holder, 'site' | 'held' | 'text'>,
): boolean {
  const language = languageOf(site.path);
  if (!site.declaration || language !== languageOf(holder.site.path)) return false;
  const check = CHECKS[language]?.[holder.held[0]!.role];
  return check?.(holder.text, escapeRegExp(site.declaration.name)) ?? false;
}
