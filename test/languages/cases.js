// Tables of cases for one language.
import { expect, test } from 'vitest';
import { effectOf, locate } from '../support/source.js';

export function casesFor(path) {
  const edits = (effects, id, wrap, rows) =>
    test.each(rows)(`${effects.join(' or ')}: %j to %j`, async (before, after) => {
      expect(effects).toContain(await effectOf(path, wrap(before), wrap(after), id));
    });
  return {
    /** Ids to their first and last line. An id may end in `@LINE`, the line of its loc. */
    lines: (text, expected) =>
      test.each(Object.entries(expected))('locates %s', async (key, lines) => {
        const [id, line] = key.split('@');
        expect((await locate(path, text, id, { line: line && Number(line) }))?.lines).toEqual(lines);
      }),
    /** Ids to their members, as `role name: type = value`. */
    members: (text, expected) =>
      test.each(Object.entries(expected))('lists the members of %s', async (id, members) => {
        const spell = ({ role, name, type, value }) =>
          `${role} ${name}${type ? `: ${type}` : ''}${value ? ` = ${value}` : ''}`;
        expect((await locate(path, text, id)).members.map(spell)).toEqual(members);
      }),
    /** Pairs of code, before and after, by what the edit is to `id` once `wrap` has put them in a file. */
    edits(id, wrap, { cosmetic, modified, body, shape, unchanged }) {
      if (modified) edits(['body', 'shape'], id, wrap, modified);
      for (const [effect, rows] of Object.entries({ cosmetic, body, shape, unchanged })) {
        if (rows) edits([effect], id, wrap, rows);
      }
    },
  };
}
