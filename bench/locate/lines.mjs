// Are a declaration's first and last lines those that an independent tool gives?
import { Source, choose, corpus, tally } from './corpus.mjs';
import { ORACLES } from './oracles.mjs';

const { language, files } = corpus();
const listed = ORACLES[language](files);
const check = tally(`${language}, same lines`);

for (const { file, text } of files) {
  const source = await Source.open(file, text);
  for (const { kind, name, line, start, end } of listed.filter((one) => one.file === file)) {
    const found = choose(await source.find({ kind, name }), line);
    // Other tools list overloads one by one.
    const parts = found?.parts.map(({ startLine, endLine }) => `${startLine}-${endLine}`) ?? [];
    check(
      parts.includes(`${start}-${end}`),
      () => `${file} ${kind}:${name} is at ${start}-${end}, not ${parts.join() || 'found'}`,
    );
  }
  source.dispose();
}
