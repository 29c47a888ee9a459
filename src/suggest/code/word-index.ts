// Which files have which words, so that each of thousands of lists is looked for in a few files only.
import type { Entry } from '../../git/snapshot.js';
import { probesFor } from '../../infer/probes.js';
import type { Name } from '../../names/model.js';
import { wordsOf } from '../../support/spelling.js';

const IDENTIFIER = /[A-Za-z][\w-]{1,80}/g;
const SAMPLED_NAMES = 40;
const LEAST_SHARE = 0.5;

const pairsOf = (words: readonly string[]): string[] => words.slice(1).map((word, at) => words[at] + word);

export interface LikelyFile {
  entry: Entry;
  /** Higher for more of the names, and for rarer ones. */
  weight: number;
}

export class WordIndex {
  /** By word, and by each two words that stand side by side in a name. */
  private readonly files = new Map<string, Entry[]>();

  constructor(texts: Iterable<{ entry: Entry; text: string }>) {
    const keys = new Map<string, string[]>();
    for (const { entry, text } of texts) {
      for (const identifier of new Set(text.match(IDENTIFIER))) {
        if (!keys.has(identifier)) {
          const words = wordsOf(identifier);
          keys.set(identifier, [...words, ...pairsOf(words)]);
        }
        for (const key of keys.get(identifier)!) this.add(key, entry);
      }
    }
  }

  private add(key: string, entry: Entry): void {
    const known = this.files.get(key);
    if (!known) this.files.set(key, [entry]);
    else if (known.at(-1) !== entry) known.push(entry);
  }

  /** At least the files that have the name, in any case style and with any prefix or suffix. */
  private filesWith(name: string): Entry[] {
    const words = wordsOf(name);
    const keys = words.length > 1 && !/[\s./:]/.test(name) ? pairsOf(words) : words;
    return keys.map((key) => this.files.get(key) ?? []).sort((a, b) => a.length - b.length)[0] ?? [];
  }

  /** The files that may have half of the names, likeliest first. */
  likelyFiles(names: Name[]): LikelyFile[] {
    const step = Math.ceil(names.length / SAMPLED_NAMES);
    const sample = names.filter((_, at) => at % step === 0).map(probesFor(names));
    const found = new Map<Entry, { count: number; rarity: number }>();
    for (const probes of sample) {
      const files = new Set(probes.flatMap((probe) => this.filesWith(probe)));
      for (const entry of files) {
        const sum = found.get(entry) ?? found.set(entry, { count: 0, rarity: 0 }).get(entry)!;
        sum.count++;
        sum.rarity += 1 / Math.sqrt(files.size);
      }
    }
    return [...found]
      .filter(([, { count }]) => count >= LEAST_SHARE * sample.length)
      .map(([entry, { count, rarity }]) => ({ entry, weight: (rarity * count) / sample.length }))
      .sort((a, b) => b.weight - a.weight);
  }
}
