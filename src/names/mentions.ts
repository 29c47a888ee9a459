// Everything in a partner's code that may be a name, with the kind of place that it stands in.
import type { Source } from '../locate/source.js';
import { groupBy, oncePer } from '../support/collections.js';
import { isDocument, isSample } from '../symbols/file-names.js';
import { spanOfMatch } from '../symbols/formats/spans.js';
import type { Outline, Span, Token } from '../symbols/model.js';
import { importsIn } from '../symbols/tree/import-statements.js';
import { listsInCode } from './code-lists.js';
import { commentsAndCodeOf } from './comments.js';
import { mentionsInDocument } from './document-mentions.js';
import type { Found, Mention, MentionKind } from './model.js';
import { type FilePart, dataOf, keysWithin } from './names.js';
import { slotInString, slotsOf } from './slots.js';
import { keysIn, mentionsInString, optionsIn, phrasesIn, wordsIn } from './text-mentions.js';

/** `config.db.url`, for a source whose names are paths. */
function chainsIn(tokens: Token[]): Found[] {
  const chains: Found[] = [];
  for (const [at, { text, kind, start }] of tokens.entries()) {
    if (kind !== 'word' || tokens[at - 2]?.kind !== 'word' || !/^(?:\??\.|->)$/.test(tokens[at - 1]?.text ?? ''))
      continue;
    const previous = chains.at(-1);
    const head = previous && previous.start === tokens[at - 2]?.start ? previous.text : tokens[at - 2]?.text;
    chains.push({ text: `${head}.${text}`.slice(-200), kind: 'key', start });
  }
  return chains;
}

/** `class="note"` only styles the page, so it is no use of a field `note`. */
const classesIn = oncePer(({ text }: Source): Span[] =>
  [...text.matchAll(/(?<=\sclass(?:Name)?=)"[^"{<\n]*"/g)].map((match) => spanOfMatch(match)),
);

function mentionsInCode(source: Source, outline: Outline, span: Span, plain: MentionKind): Found[] {
  const tokens = outline.tokens(span).filter(({ kind }) => kind !== 'nest');
  const [imports, classes] = [importsIn(outline), classesIn(source)];
  function mentionsOf({ text, kind, start, isDoc, isProse }: Token): Found[] {
    if (isDoc || isProse) return wordsIn(text, start, 'prose');
    const isAround = (one: Span): boolean => one.start <= start && start < one.end;
    if (classes.some(isAround)) return wordsIn(text, start, 'value');
    const place = imports.some(isAround) ? 'import' : plain;
    if (kind === 'string') return mentionsInString(text, start, place, place === 'import' ? place : 'string');
    // A quoted key is a word, so that quoting it is cosmetic, but it may hold a whole phrase.
    const isPhrase = kind === 'word' && /.\W/.test(text);
    return [
      ...(isPhrase ? [{ text, kind: place, start }] : []),
      ...wordsIn(text, start, isPhrase && text.includes(' ') ? 'string' : place),
    ];
  }
  const slots = slotsOf(tokens);
  const found = tokens.flatMap((token, at) =>
    mentionsOf(token).map((one) => {
      if (one.kind === 'string')
        return { ...one, slots: [slotInString(token.text, one.start - token.start, one.text)] };
      return one.kind === 'code' ? { ...one, slots: [slots[at]!] } : one;
    }),
  );
  const keys = (outline.root ? listsInCode(outline.root, span) : []).flatMap(({ names }) =>
    names.flatMap(({ name, role, start }): Found[] => (role === 'key' ? [{ text: name, kind: 'key', start }] : [])),
  );
  return [...found, ...keys, ...chainsIn(tokens)];
}

async function foundIn(source: Source, { spans, isDeclaration }: FilePart): Promise<Found[]> {
  const { path, text, outline } = source;
  const documents = dataOf(source);
  if (documents) {
    const { mentionsInData } = await import('./data-names.js');
    return spans.flatMap((span) => mentionsInData(documents, span, isDeclaration));
  }
  const { comments, code } = commentsAndCodeOf(source);
  return spans.flatMap((span) => {
    const uncommented = code.slice(span.start, span.end);
    if (isDocument(path)) return mentionsInDocument(uncommented, span.start);
    const options = comments
      .filter(({ start }) => start >= span.start && start < span.end)
      .flatMap(({ start, end }) => optionsIn(text.slice(start, end), start));
    const keys = keysWithin(source, span).flatMap(({ name, alias, start }): Found[] => [
      { text: name, kind: 'key', start },
      { text: alias!, kind: 'item', start },
    ]);
    if (outline)
      return [...keys, ...mentionsInCode(source, outline, span, keys.length > 0 ? 'value' : 'code'), ...options];
    const words = [wordsIn, phrasesIn].flatMap((read) => read(uncommented, span.start, 'code'));
    return [...keysIn(uncommented, span.start, 'key'), ...words, ...options];
  });
}

/** A catalogue has the key `item` as its plural forms `item_one` and `item_other`. */
function withSingulars(found: Found[]): Found[] {
  const counted = found.filter(({ text }) => text.endsWith('_one') || text.endsWith('_other'));
  const texts = new Set(counted.map(({ text }) => text));
  const plurals = counted.filter(({ text }) => text.endsWith('_other') && texts.has(text.replace(/other$/, 'one')));
  return [...found, ...plurals.map((plural) => ({ ...plural, text: plural.text.replace(/_other$/, '') }))];
}

/** Each spelling once for each kind of place, where it first stands. */
export async function mentionsIn(source: Source, part: FilePart): Promise<Mention[]> {
  // A sample file lists an option just as well when it is commented out.
  const optionKind = isSample(source.path) && !source.outline?.root ? 'key' : 'option';
  const found = withSingulars(await foundIn(source, part)).filter(({ text }) => text !== '');
  return [...groupBy(found, ({ kind, text }) => `${kind}\0${text}`).values()].map((same) => {
    const { text, kind, start, slots } = same[0]!;
    return {
      text,
      kind: kind === 'option' ? optionKind : kind,
      slots: slots && [...new Set(same.flatMap((one) => one.slots ?? []))],
      file: source.path,
      line: source.lines.lineAt(start),
    };
  });
}
