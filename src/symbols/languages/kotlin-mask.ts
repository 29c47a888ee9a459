// Valid Kotlin that the grammar rejects or misreads is shown to it as something of the same length that it can read.
import { blank } from '../formats/spans.js';
import { onOneLine } from '../tree/mask.js';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//.source;
const STRING = /"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/.source;
const ARGUMENTS = String.raw`\((?:"(?:\\.|[^"\\\n])*"|[^()"]|\((?:[^()]|\([^()]*\))*\))*\)`;
/** At the top level any annotation, and further in those that are put on statements or getters. */
const ANNOTATION = String.raw`(?:^|(?<=^[ \t]+)(?=@(?:Suppress|OptIn)|@.*\n(?:\s|\/\/.*\n)*get\())(?:@[\w.]{3,}(?:${ARGUMENTS})?[ \t]*)+`;
/** Context parameters stand where annotations do. */
const CONTEXT = String.raw`(?=context\(\s*\w+ ?:)(?<=^[ \t]*)context${ARGUMENTS}[ \t]*`;
const SCANNED = new RegExp(String.raw`${COMMENT}|${STRING}|((?=@)${ANNOTATION}(?![\w.:(])|${CONTEXT})`, 'gm');
const DISGUISE = '/*¤';

/**
 * Where a statement may stand, the grammar takes `@A private fun b() {}` for an annotated expression as often as not.
 * So it is shown such annotations as comments, or as blanks.
 */
function disguiseAnnotations(text: string): string {
  return text.replace(SCANNED, (found, annotations: string | undefined, start: number, whole: string) => {
    if (!annotations) return found;
    const { length } = found.trimEnd();
    const endsLine = /^(?:\n|\/\/)/.test(whole.slice(start + found.length, start + found.length + 2));
    if (!endsLine) return /^@[^]*\(/.test(found) ? found : blank(found);
    const inside = found.slice(DISGUISE.length, length - 2).replaceAll('*', ' ');
    return (length > 4 ? `${DISGUISE}${inside}*/` : '/**/').padEnd(found.length);
  });
}

const BETWEEN = String.raw`\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|@[\w.]+\b(?:${ARGUMENTS})?|private|protected|internal|public|actual|expect`;
/** From the name of a class to the word `constructor`. */
const CLASS_HEADER = String.raw`\bclass \w+\b(?:<.*>)?(?:${BETWEEN})+(?=constructor\b)`;
/** From a property to the `=` of its explicit backing field. */
const BACKING_FIELD = String.raw`(\bval \w+ ?: [^={\n/]+)(?:\/\/.*)?\n(?:\s|\/\/.*\n)*field\b(?: ?:[^=\n]+)?(?= *=)`;
const TO_JOIN = new RegExp(`${COMMENT}|${STRING}|(${CLASS_HEADER})|${BACKING_FIELD}`, 'g');
const joined = (found: string, header?: string, property?: string): string =>
  header ? onOneLine(header) : (property?.padEnd(found.length) ?? found);

/** `$$"..."` is newer than the grammar. */
const DOLLARS_BEFORE_STRING = /(?<=[\s(])\${2,}(?=")/g;
/** The annotation of a function type in parentheses, which the grammar takes for its arguments. */
const BEFORE_FUNCTION_TYPE = /@\w+(?<=: ?@\w+)(?= \([\w.]*\()/g;
/** The grammar would miss the line break before it. */
const COMMENT_BEFORE_CODE = /^[ \t]*\/\*+[^*\n]*\*\/(?=[ \t]*[\w@])/gm;
/** Uses of names that are keywords elsewhere, or start like one. */
const SOFT_KEYWORD = new RegExp(
  String.raw`${COMMENT}|${STRING}|(?:fun |va[lr] |\.)\w+|\b((?:open|final|inline|sealed|private|public|internal)(?=[.()!?]| =)|(?:get|by|constructor)(?=\.)|set(?= *[=!.)[]|\(\w+,)|in[\d_])`,
  'g',
);
/** The `if` that guards a branch of a `when`. */
const GUARD = /(?=if\b)(?<=^[ \t]*(?:!?is [\w.<>*?]+|(?!return)[\w.]+) )[^{\n]*?(?=\s*->)/gm;
/** The grammar wants a line break or a semicolon after the last member of a class. */
const BODY_ON_ONE_LINE = /\b(?:class|interface|object)\b[^{\n]*\{.*/g;
const BLANK_BEFORE_CLOSER = new RegExp(String.raw`${STRING}|(?<![\s{,;/]|->) (?= *\})`, 'g');

const withSemicolons = (line: string): string => line.replace(BLANK_BEFORE_CLOSER, (one) => (one === ' ' ? ';' : one));

/** The text as the grammar can read it. It ends in a line break, or the scanner may never return. */
export const maskKotlin = (text: string): string =>
  disguiseAnnotations((text.endsWith('\n') ? text : `${text}\n`).replace(COMMENT_BEFORE_CODE, blank))
    .replace(DOLLARS_BEFORE_STRING, blank)
    .replace(TO_JOIN, joined)
    .replace(BEFORE_FUNCTION_TYPE, blank)
    .replace(GUARD, blank)
    .replace(BODY_ON_ONE_LINE, withSemicolons)
    .replace(SOFT_KEYWORD, (found, name?: string) => (name ? `_${name.slice(1)}` : found));
