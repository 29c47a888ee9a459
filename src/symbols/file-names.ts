// What a file's name says of its format.

const SAMPLE_SUFFIX = /(?<=.)(?:[._-](?:example|sample|template)|\.(?:dist|defaults?|in))+$/;
const TEMPLATE_SUFFIX = /(?<=.)\.(?:j2|jinja2?|erb|tmpl|tpl|gotmpl)$/;
const SAMPLE_INFIX =
  /(?:\.|(?:config|settings)[-_])(?:example|sample|dist)\.\w+$|^(?:example|sample)[._-](?:config|settings)\b/;
const ENV_NAME = /^\.env(?:$|[._-])|\.env(?:$|\.(?:local|dev|prod|stag|test)[a-z]*$)|^\.flaskenv$|^\.dev\.vars$/;

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1).toLowerCase();

/** Each pattern costs a commit time to compile, and nearly every name is seen to match none of them. */
const HINTS = 'example sample template .dist -dist _dist .default .in .j2 .jinja .erb tmpl .tpl env vars'.split(' ');
const isOrdinary = (path: string): boolean => {
  const name = baseName(path);
  return !HINTS.some((hint) => name.includes(hint));
};

/** In lower case, and without a suffix such as `.example` or `.j2`, which hides no format. */
export const plainName = (path: string): string =>
  isOrdinary(path) ? baseName(path) : baseName(path).replace(SAMPLE_SUFFIX, '').replace(TEMPLATE_SUFFIX, '');

export const isTemplate = (path: string): boolean =>
  !isOrdinary(path) && TEMPLATE_SUFFIX.test(baseName(path).replace(SAMPLE_SUFFIX, ''));

/** `app.yml.example`, `app.example.yml` and `sample_config.py`. `.tfvars` and `.envrc` are read as samples too. */
export const isSample = (path: string): boolean =>
  !isOrdinary(path) &&
  [SAMPLE_SUFFIX, SAMPLE_INFIX, /\.(?:tfvars|envrc)$/].some((pattern) => pattern.test(baseName(path)));

/** `.env`, `.env.production`, `web.env`, `web.env.local` and `env.example`. */
export const isEnvFile = (path: string): boolean =>
  !isOrdinary(path) && (ENV_NAME.test(plainName(path)) || (plainName(path) === 'env' && baseName(path) !== 'env'));

/** A `.env` file that is no sample. */
export const mayHoldSecrets = (path: string): boolean =>
  (isEnvFile(path) || baseName(path) === '.envrc') &&
  !/(?:^|[._-])(?:example|sample|template|dist)(?:$|[._-])/.test(baseName(path));

/** Prose, in any markup. */
export const isDocument = (path: string): boolean => /\.(?:mdx?|markdown|rst|adoc|txt)$|^readme$/.test(plainName(path));
