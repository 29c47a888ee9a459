// Where in a style sheet a token stands, since the same spelling may mean more in one place than in another.
import type { Token } from '../model.js';

export interface StyleContext {
  /** In a selector, or in the head of an at-rule. */
  isSelector: boolean;
  /** In `calc()` or its kin, where `+` and `-` need a blank on each side. */
  isMath: boolean;
}

const MATH =
  /^(?:(?:-\w+-)?calc(?:-size)?|min|max|clamp|round|mod|rem|abs|sign|pow|sqrt|hypot|log|exp|a?(?:sin|cos|tan2?))$/i;

export function styleContexts(tokens: Token[]): StyleContext[] {
  const spelt = (at: number): string => (tokens[at]?.kind === 'word' ? tokens[at].text : '');
  const contexts: StyleContext[] = [];
  const brackets: boolean[] = [];
  let [first, holes] = [0, 0];
  for (let at = 0; at < tokens.length; at++) {
    const text = spelt(at);
    if (text === '(') brackets.push(MATH.test(spelt(at - 1)) || (brackets.at(-1) ?? false));
    if (text === ')') brackets.pop();
    contexts.push({ isSelector: spelt(first) + spelt(first + 1) === '@extend', isMath: brackets.at(-1) ?? false });
    if (text === '{' && /^[#@]$/.test(spelt(at - 1))) holes++;
    else if (text === '}' && holes > 0) holes--;
    else if (/^[{};]$/.test(text)) {
      if (text === '{') for (const context of contexts.slice(first)) context.isSelector = true;
      first = at + 1;
    }
  }
  // A range may end inside a list of selectors.
  if (!tokens.slice(first).some(({ text }) => text === ':'))
    for (const context of contexts.slice(first)) context.isSelector = true;
  return contexts;
}
