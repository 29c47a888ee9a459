// Runs Prettier over real files: no node may come out modified. Then changes one word in each node: it must.
// Usage: node bench/formats/restyled.mjs CHECKOUT...
import fs from 'node:fs';
import path from 'node:path';
import { format } from 'prettier';
import { Source, choose, run, spread } from '../locate/corpus.mjs';

const FORMATS = {
  json: /\.jsonc?$/,
  yaml: /\.ya?ml$/,
  toml: /\.toml$/,
  markdown: /\.mdx?$/,
  vue: /\.vue$/,
  svelte: /\.svelte$/,
};
const STYLE = { printWidth: 60, tabWidth: 4, singleQuote: true, proseWrap: 'always' };
const [FILES_PER_CHECKOUT, NODES_PER_FILE, LARGEST] = [25, 5, 60_000];

/** Each node's print, after that of the whole file. */
async function printsOf(file, text, nodes) {
  const source = await Source.open(file, text);
  const prints = [source.contentOfWhole().print];
  for (const { name, place } of nodes) {
    const found = (await source.find({ kind: 'part', name })).find(({ identity }) => identity === place.identity);
    prints.push(found && source.contentOf(found).print);
  }
  source.dispose();
  return prints;
}

/** Declarations, and keys as a search finds them, each with a word that is outside its comments. */
async function nodesOf(file, text) {
  const source = await Source.open(file, text);
  const keys = /\.(?:jsonc?|ya?ml|toml)$/.test(file)
    ? text.matchAll(/^ {0,6}["[]?([a-zA-Z][\w.-]*)(?:"?:| =|\])/gm)
    : [];
  const names = [...source.all().map(({ declarations }) => declarations[0].name), ...[...keys].map(([, key]) => key)];
  const nodes = [];
  for (const name of spread([...new Set(names)], NODES_PER_FILE)) {
    const place = choose(await source.find({ kind: 'part', name }), undefined);
    if (!place) continue;
    const { start, end } = place.spans[0];
    const [own, code] = [
      text.slice(start, end),
      source
        .contentOf(place)
        .tokens.map((token) => token.text)
        .join(' '),
    ];
    const words = [...own.matchAll(/\b[a-z]{4,}\b/g)].filter(
      ([word]) => code.includes(word) && own.split(word).length === 2,
    );
    const word = words[words.length >> 1];
    nodes.push({ name, place, wordAt: word && start + word.index });
  }
  source.dispose();
  return nodes;
}

async function check(checkout, file, tally) {
  const text = fs.readFileSync(path.join(checkout, file), 'utf8').replaceAll('\r\n', '\n');
  const nodes = await nodesOf(file, text);
  const before = await printsOf(file, text, nodes);
  const count = (what, name) => {
    tally[what] = (tally[what] ?? 0) + 1;
    if (name) console.error(`${what} ${checkout}/${file} ${name}`);
  };
  // Code blocks are exact, and to Prettier a template's `{{ a }}` is a mapping.
  const embeddedLanguageFormatting = FORMATS.markdown.test(file) ? 'off' : 'auto';
  const isTemplate = FORMATS.yaml.test(file) && /(?<![$"'])\{\{/.test(text);
  const restyled =
    isTemplate || (await format(text, { ...STYLE, embeddedLanguageFormatting, filepath: file }).catch(() => true));
  for (const [index, print] of (restyled === true ? [] : await printsOf(file, restyled, nodes)).entries()) {
    count(index ? 'nodes' : 'files');
    if (print !== before[index]) count(index ? 'nodesModified' : 'filesModified', nodes[index - 1]?.name ?? '(whole)');
  }
  for (const [index, node] of nodes.entries()) {
    if (node.wordAt === undefined) continue;
    count('edits');
    const [whole, own] = await printsOf(file, `${text.slice(0, node.wordAt)}q${text.slice(node.wordAt)}`, [node]);
    if (whole === before[0] || own === before[index + 1]) count('editsMissed', `${node.name} at ${node.wordAt}`);
  }
}

for (const [name, extension] of Object.entries(FORMATS)) {
  const tally = {};
  for (const checkout of process.argv.slice(2)) {
    const sizeOf = (file) => fs.statSync(path.join(checkout, file), { throwIfNoEntry: false })?.size;
    const files = run('git', ['-C', checkout, 'ls-files', '-z']).split('\0');
    const fitting = files.filter((file) => extension.test(file) && sizeOf(file) < LARGEST);
    for (const file of spread(fitting, FILES_PER_CHECKOUT)) await check(checkout, file, tally);
  }
  console.log(name, JSON.stringify(tally));
}
