// The environment: how a language reads it, and the variables that the platform sets, which no sample has to list.
import { isEnvFile } from '../../symbols/file-names.js';
import { languageOf } from '../files.js';

const EVERYWHERE = 'CI GITHUB_ACTIONS HOME PATH PWD TMPDIR';
const BY_FAMILY: Record<string, string> = {
  script: 'NODE_ENV NEXT_RUNTIME VERCEL_ENV VERCEL_URL JEST_WORKER_ID VITEST npm_*',
  rb: 'RAILS_ENV RACK_ENV BUNDLE_GEMFILE',
  py: 'DJANGO_SETTINGS_MODULE PYTHONPATH VIRTUAL_ENV',
  rs: 'CARGO_* OUT_DIR',
  cs: 'ASPNETCORE_ENVIRONMENT DOTNET_ENVIRONMENT',
  ex: 'MIX_ENV',
};
const VITE = 'MODE DEV PROD SSR BASE_URL';

/** The ways that one standard library has to read a variable. */
const SAME_READS = [
  ['os.getenv("$NAME")', 'os.environ["$NAME"]', 'environ.get("$NAME")'],
  ['ENV["$NAME"]', 'ENV.fetch("$NAME")'],
  ['os.Getenv("$NAME")', 'os.LookupEnv("$NAME")'],
  ['env::var("$NAME")', 'env::var_os("$NAME")'],
];

/** The next read may be written in a way that the project has not used yet. */
export function withOtherReads(patterns: string[]): string[] {
  const others = SAME_READS.filter((reads) => reads.some((read) => patterns.includes(read)));
  return [...new Set([...patterns, ...others.flat()])];
}

export const readsEnvironment = (pattern: string): boolean => /env/i.test(pattern);

/** For uses of `patterns` in `files`. One that the partner's `text` lists is the project's own setting, and stays guarded. */
export function setByPlatform(patterns: string[], files: string[], partner: string, text: string): string[] {
  if (!isEnvFile(partner) && !patterns.some(readsEnvironment)) return [];
  const families = new Set(files.map(languageOf));
  const lists = [
    ...[...families].flatMap((family) => BY_FAMILY[family] ?? []),
    ...(patterns.includes('meta.env.$NAME') ? [VITE] : []),
    EVERYWHERE,
  ];
  const isListed = (name: string): boolean =>
    new RegExp(String.raw`^[^\w\n]*(?:export )?${name.replace('*', String.raw`\w*`)}\b`, 'm').test(text);
  return lists.flatMap((list) => list.split(' ')).filter((name) => !isListed(name));
}
