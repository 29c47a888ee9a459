// The variables that a word of a Makefile, a Dockerfile or a shell script expands.
import type { Reference } from '../model.js';

const EXPANSION = /\$[({]?([\w.-]+(?=[):}])|\w+)/g;
/** `$(CORE)` and `"${CORE[@]}"` stand for all of that variable's words. */
const WHOLE_WORD = /^"?\$[({]?[\w.-]+(?:\[[@*]\])?[)}]?"?$/;

export const expandedIn = (word: string): string[] => [...word.matchAll(EXPANSION)].map(([, name]) => name!);

/** A variable that the file does not set comes from the environment, and so is no part. */
export const expansionsIn = (words: string[], isSet: (name: string) => boolean): Reference[] =>
  words.flatMap((word) =>
    expandedIn(word)
      .filter(isSet)
      .map((name) => (WHOLE_WORD.test(word) ? { name } : { name, isNested: true })),
  );
