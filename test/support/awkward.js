// Text that means something to Markdown, Mermaid, HTML or a workflow log.
import fc from 'fast-check';

export const AWKWARD = [
  ...['end', 'graph', 'subgraph', 'style a:b', 'classDef x:y', 'direction TB', 'wrap:', 'fa:fa-user', 'click', ' as '],
  ...['%%{init: {}}%%', '%%', '-->', '---', ':::', '#35;', '$$x$$', '<br/>', '<img src=x>', '</details>', '<!--'],
  ...['```', '~~~', '**', '__', '[a](b)', '![a](b)', '1. ', '- ', '# ', '&amp;', 'https://a.example', 'www.a.example'],
  ...['@octocat', '@org/team', '#12', 'GH-3', ':smile:', 'a@b.example', '\n::error::x', '##[error]x', '\\|', '\r\n'],
  ...[
    '"',
    "'",
    '`',
    '\\',
    '|',
    ';',
    '#',
    '_',
    '*',
    '[',
    ']',
    '(',
    ')',
    '{',
    '}',
    '<',
    '>',
    ' ',
    '\t',
    'é',
    '注',
    '😀',
    'a',
  ],
];

export const awkwardText = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 6 }).map((parts) => parts.join(''));
