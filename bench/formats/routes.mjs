// Counts the lines that a plain search takes for routes, and lists where the locator disagrees.
// Usage: node bench/formats/routes.mjs CHECKOUT...
import fs from 'node:fs';
import path from 'node:path';
import { Source, choose, run } from '../locate/corpus.mjs';

const SEARCHES = [
  [
    /\.[jt]sx?$/,
    /\b(?:app|\w*[rR]outer|fastify|server)\.(?:get|post|put|patch|delete|all)(?:<.*>)?\(\s*["'`][/*]|@(?:Get|Post|Put|Patch|Delete)\(|^export (?:async function|function|const) (?:GET|POST|PUT|PATCH|DELETE)\b/gm,
  ],
  [/\.py$/, /^ *@\w+\.(?:route|get|post|put|patch|delete)\(\s*["'](?:\/|["'])|^ +(?:re_)?path\((?!.*include\()/gm],
  [
    /\.go$/,
    /\w\.(?:(?:GET|POST|PUT|PATCH|DELETE)\("|(?:Get|Post|Put|Patch|Delete|Handle|HandleFunc)\("(?:[A-Z]+ )?\/.*",)/g,
  ],
  [/\.java$/, /@(?:Get|Post|Put|Patch|Delete)Mapping/g],
];
const IS_TEST = /(?:^|\/)(?:tests?|e2e|__tests__)\/|[._](?:test|spec)\./;

for (const checkout of process.argv.slice(2)) {
  const tally = { searched: 0, located: 0, beyondSearch: 0, notFoundByName: 0 };
  for (const file of run('git', ['-C', checkout, 'ls-files', '-z']).split('\0')) {
    const search = SEARCHES.find(([extension]) => extension.test(file))?.[1];
    if (!search || IS_TEST.test(file) || !fs.existsSync(path.join(checkout, file))) continue;
    const text = fs.readFileSync(path.join(checkout, file), 'utf8').replaceAll('\r\n', '\n');
    if (text.length > 200_000 || !/\b(?:get|post|put|patch|delete|route|path|handle)|Mapping/i.test(text)) continue;
    const source = await Source.open(file, text);
    const endpoints = source.all().filter(({ declarations }) => declarations[0].route);
    const lines = [...text.matchAll(search)].map(({ index }) => source.lines.lineAt(index));
    const holds = ({ parts }, line) => parts.some(({ startLine, endLine }) => startLine <= line && line <= endLine);
    const tell = (what, line, detail) => console.error(`${what} ${checkout}/${file}:${line} ${detail}`);
    for (const line of lines) {
      tally.searched++;
      if (endpoints.some((endpoint) => holds(endpoint, line))) tally.located++;
      else tell('missed', line, source.lines.textOf(line).trim());
    }
    for (const endpoint of endpoints) {
      const { name } = endpoint.declarations[0];
      if (!lines.some((line) => holds(endpoint, line))) {
        tally.beyondSearch++;
        tell('beyond', endpoint.startLine, name);
      }
      const found = choose(await source.find({ kind: 'endpoint', name }), endpoint.startLine);
      if (found?.startLine === endpoint.startLine) continue;
      tally.notFoundByName++;
      tell('not found', endpoint.startLine, name);
    }
    source.dispose();
  }
  console.log(path.basename(checkout), JSON.stringify(tally));
}
