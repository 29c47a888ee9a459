import { describe, expect, it } from 'vitest';
import { covers } from '../support/probes.js';
import { effectOf, locate } from '../support/source.js';
import { printOfFile, printOfLines } from './support.js';

const text = `---
title: m1
# not a heading
---
Guide
=====

## Rate limits & \`quotas\`

m2 <!-- m3 --> \`<!-- m4 -->\`

\`\`\`sh
# Colours
m5 <!-- m6 -->
\`\`\`

### Examples

m7 [link][home]

<!--
## Hidden
-->

Colours {#hues}
-------

### Examples

| a |
|---|
| m8 | m9 |

## GET /orders/{id}

m10

# Links

[home]: /m11
`;

describe('sections', () => {
  const limits = '2 4 5 6 7 11';
  covers('guide.md', text, {
    'doc:Rate limits & quotas': limits,
    'doc:#rate-limits--quotas': limits,
    'doc:Colours': '8 9',
    'doc:hues': '8 9',
    'doc:Colours > Examples': '8 9',
    'doc:rate-limits--quotas/examples': '7 11',
    'doc:examples-1': '8 9',
    'doc:Links': '11',
    'doc:Hidden': undefined,
    'doc:not a heading': undefined,
    'config:title': '1',
    'endpoint:GET /orders/:id': '10',
  });
  covers('a.mdx', `<Tabs>\n    ## One\n\n    m1 {/* m2 */}\n\n    ## Two\n\n    m3\n</Tabs>\n`, { 'doc:One': '1' });

  it('runs to the next heading of its level or higher', async () => {
    expect((await locate('guide.md', text, 'doc:Guide')).lines).toEqual([5, 36]);
  });
});

describe('what is cosmetic', () => {
  it.each([
    ['one two\nthree', 'one\ntwo three', 'cosmetic'],
    ['*a* __b__ ***c***', '_a_ **b** **_c_**', 'cosmetic'],
    ['* a\n* b', '- a\n<!-- c -->\n- b', 'cosmetic'],
    ['1. a\n1. b', '1. a\n2. b', 'cosmetic'],
    ['a|b\n-|-\n1|2', '| a   | b   |\n| --- | --- |\n| 1   | 2   |', 'cosmetic'],
    ['**a** b', '**a**\nb', 'cosmetic'],
    ['```\na \n```', '```\na\n```', 'cosmetic'],
    ['2 * 3', '2 \\* 3', 'cosmetic'],
    ['~~~js\na\n~~~', '```js\na\n```', 'cosmetic'],
    ['a', '*a*', 'shape'],
    ['a\nb', 'a\n\nb', 'shape'],
    ['- a\n- b', '- a\n  - b', 'shape'],
    ['- [ ] a', '- [x] a', 'shape'],
    ['[a](/b)', '[a](/c)', 'shape'],
    ['`a b`', '`a  b`', 'shape'],
    ['```\na\n```', '```\n  a\n```', 'shape'],
  ])('%j to %j is %s', async (before, after, effect) => {
    expect(await effectOf('a.md', `# A\n\n${before}\n`, `# A\n\n${after}\n`, 'doc:A')).toBe(effect);
  });

  it('compares a whole file with its front matter', async () => {
    const print = await printOfFile('a.md', text);
    expect(await printOfFile('a.md', text.replace('m1', '"m1"').replace('m3', 'x'))).toBe(print);
    expect(await printOfFile('a.md', text.replace('m1', 'x'))).not.toBe(print);
  });

  it('keeps a range inside a code block exact', async () => {
    expect(await printOfLines('a.md', text.replace('m6', 'x'), 14, 14)).not.toBe(
      await printOfLines('a.md', text, 14, 14),
    );
    expect(await printOfLines('a.md', text.replace('m3', 'x'), 10, 14)).toBe(await printOfLines('a.md', text, 10, 14));
  });
});
