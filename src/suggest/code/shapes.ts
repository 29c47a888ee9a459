// The shapes that a read of a key has in code, whatever function or object it goes through.
import { isDocument } from '../../symbols/file-names.js';
import { isSampleFile } from './catalogues.js';
import { isData } from './uses.js';

interface Shape {
  /** Its groups are `head`, `name` and `tail`. */
  use: RegExp;
  pattern(head: string, tail: string): string;
  fits(path: string): boolean;
  isInOneFile?: boolean;
}

const CALLEE = String.raw`(?<![\w$])(?:(?:this|self|\$this)(?:\.|->)|\w+\.(?=\$))?(?<head>(?:[\w$]{1,40}(?:\.|::|->))?[\w$-]{1,40}(?:!|<\w+>)?`;
const LITERAL = String.raw`\s*(?<quote>["'])(?<name>(?:(?!\k<quote>).){2,200})\k<quote>`;
const INTERPOLATION = /\$\{(?<name>[\w.-]+)/g;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']' };

export const HELM_VALUE = '.Values.$NAME';

const isProgram = (path: string): boolean => !isData(path) && !isDocument(path) && !isSampleFile(path);

export const SHAPES: Shape[] = [
  // `env("A")`, `ENV["A"]`, `{{ t "a" }}`, `keypath="a"` and the tag `env:"A"`.
  {
    use: new RegExp(`${CALLEE}[([=: ])${LITERAL}`, 'g'),
    pattern: (head) => `${head}"$NAME"${CLOSERS[head.at(-1)!] ?? ''}`,
    fits: isProgram,
  },
  // `process.env.A` and `$strings.A`.
  {
    use: /(?<![\w$"'])(?<head>(?:\w{1,40}\.)?env|[\w$]{1,40})\.(?=(?<name>\w{3,80}))/g,
    pattern: (head) => `${head}.$NAME`,
    fits: isProgram,
  },
  // `'a' | translate`.
  {
    use: /["'](?<name>[^"'\n]{2,200})["'] *\| *(?<tail>\w+)/g,
    pattern: (_, filter) => `"$NAME" | ${filter}`,
    fits: isProgram,
  },
  { use: /\.Values\.(?<name>[\w.]+)/g, pattern: () => HELM_VALUE, fits: (path) => /\.(?:ya?ml|tpl)$/.test(path) },
  // Elsewhere these are the program's own variables.
  { use: INTERPOLATION, pattern: () => '${$NAME}', fits: (path) => path.endsWith('.java') },
  {
    use: INTERPOLATION,
    pattern: () => '${$NAME}',
    fits: (path) => /compose[^/]*\.ya?ml$/.test(path),
    isInOneFile: true,
  },
  { use: /\$\{(?<name>\w+):-/g, pattern: () => '${$NAME:-', fits: (path) => path.endsWith('.sh'), isInOneFile: true },
  // A table of settings that is no declaration: `"PORT": {` in a function, or `port: u16, true,` in a macro.
  {
    use: /^[ \t]+(?<head>"?)(?<name>\w+)(?<tail>": \{$|: +\w+, +\w+,)/gm,
    pattern: (head, tail) => `${head}$NAME${tail.replace(/ +/g, ' ')}`,
    fits: isProgram,
    isInOneFile: true,
  },
];
