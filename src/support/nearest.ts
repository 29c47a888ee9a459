import { distance } from 'fastest-levenshtein';

/** The choice that `word` is most likely a misspelling of, if one is within `reach` edits. */
export function nearest(word: string, choices: Iterable<string>, reach = Infinity): string | undefined {
  let best: string | undefined;
  for (const choice of choices) {
    const edits = distance(word.toLowerCase(), choice.toLowerCase());
    if (edits <= reach) [best, reach] = [choice, edits - 1];
  }
  return best;
}

export function didYouMean(word: string, choices: Iterable<string>): string | undefined {
  const choice = nearest(word, choices);
  return choice && `did you mean "${choice}"?`;
}
