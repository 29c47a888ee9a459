// The ways in which the code shows that one place has to follow the names of another.

interface Terms {
  /** From 0 to 1: what forgetting the partner would cost. */
  cost: number;
  /** The share of the names that the partner must have to be proposed. */
  least: number;
  /** With this share, and this many names, the code alone is reason enough to block. */
  firm?: { share: number; names: number };
  /** With this share, it blocks if history agrees. Absent for a tie that only ever warns. */
  proven?: number;
  /** A name that the partner never got is a fault, and no sign that it has no need of some. */
  isOwed?: boolean;
  /** The lowest score that is worth reading, for a tie that often comes about by chance. */
  floor?: number;
}

export const TIES = {
  /** Keys that the code looks up, and the file that has to define them. */
  lookup: { cost: 1, least: 0.6, proven: 0.75, firm: { share: 0.75, names: 5 }, isOwed: true },
  /** Settings, and their sample file or the page that lists them. */
  sample: { cost: 1, least: 0.5, proven: 0.65, firm: { share: 0.75, names: 3 }, isOwed: true },
  /** A type, and its namesake in another language or package. */
  twin: { cost: 0.95, least: 0.7, proven: 0.9, firm: { share: 0.9, names: 3 } },
  /** A form's fields, and the template that shows each by hand. */
  form: { cost: 0.9, least: 0.75, proven: 0.8, firm: { share: 1, names: 8 } },
  /** A table, and an INSERT that lists its columns. */
  insert: { cost: 0.85, least: 0.5, proven: 0.9, firm: { share: 0.9, names: 3 } },
  /** Files, branches or entries, and another list of them. */
  registry: { cost: 0.85, least: 0.7, proven: 0.9, firm: { share: 1, names: 8 } },
  /** An enum, and a switch or map that nothing checks. */
  switch: { cost: 0.8, least: 0.6, proven: 0.9, firm: { share: 1, names: 3 } },
  /** A type, and another with the same fields. */
  copy: { cost: 0.75, least: 0.75, floor: 0.41, proven: 0.95, firm: { share: 1, names: 15 } },
  /** A list, and the document that describes each entry. */
  reference: { cost: 0.8, least: 0.65, proven: 0.9, firm: { share: 1, names: 10 } },
  /** A type, and its method that copies or stores every field. */
  converter: { cost: 0.7, least: 0.85, proven: 0.95 },
  /** A table, and a SELECT or UPDATE of most columns. */
  query: { cost: 0.55, least: 0.6, proven: 0.97 },
  /** Names, and code that goes through nearly all of them. */
  mirror: { cost: 0.55, least: 0.8, floor: 0.34 },
} satisfies Record<string, Terms>;

/** Code that has this many of a list's names is about that list. */
export const LONG_MIRROR = 12;

export type Tie = keyof typeof TIES;

export const termsOf = (tie: Tie): Terms => TIES[tie];

/** With this many names in common, a match is as likely to be meant as to be chance. */
const EVEN_ODDS = 2;

/** From 0 to 1, for a partner that has `held` of `total` names. */
export const promiseOf = (tie: Tie, held: number, total: number): number =>
  TIES[tie].cost * Math.sqrt(held / total) * (held / (held + EVEN_ODDS));
