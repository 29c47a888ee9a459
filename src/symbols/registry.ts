// Which language reads which file. Each is imported only when a file needs it.
import type { Language } from './model.js';

type Loader = () => Promise<Language>;

const LANGUAGES: [extensions: string, load: Loader][] = [
  ['ts mts cts', async () => (await import('./languages/typescript.js')).typescript],
  ['tsx', async () => (await import('./languages/typescript.js')).tsx],
  ['js mjs cjs jsx', async () => (await import('./languages/typescript.js')).javascript],
  ['py pyi', async () => (await import('./languages/python.js')).python],
  ['go', async () => (await import('./languages/go.js')).go],
  ['java', async () => (await import('./languages/java.js')).java],
  ['rb rake gemspec ru', async () => (await import('./languages/ruby.js')).ruby],
  ['rs', async () => (await import('./languages/rust.js')).rust],
  ['cs', async () => (await import('./languages/c-sharp.js')).cSharp],
  ['php', async () => (await import('./languages/php.js')).php],
  ['c', async () => (await import('./languages/c.js')).c],
  ['h cc cpp cxx c++ hh hpp hxx h++ inl ipp', async () => (await import('./languages/c.js')).cpp],
  ['sql ddl psql pgsql mysql', async () => (await import('./formats/sql.js')).sql],
  ['prisma', async () => (await import('./formats/prisma.js')).prisma],
  ['proto', async () => (await import('./formats/protobuf.js')).protobuf],
  ['graphql graphqls gql', async () => (await import('./formats/graphql.js')).graphql],
  ['json jsonc', async () => (await import('./formats/json.js')).json],
  ['yaml yml', async () => (await import('./formats/yaml.js')).yaml],
  ['toml', async () => (await import('./formats/toml.js')).toml],
  ['md markdown mdx', async () => (await import('./formats/markdown.js')).markdown],
  ['vue svelte', async () => (await import('./formats/component.js')).component],
];

const BY_EXTENSION = new Map(LANGUAGES.flatMap(([list, load]) => list.split(' ').map((name) => [name, load] as const)));

export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';

export const hasParser = (path: string): boolean => BY_EXTENSION.has(extensionOf(path));

export const languageOf = async (path: string): Promise<Language | undefined> =>
  BY_EXTENSION.get(extensionOf(path))?.();
