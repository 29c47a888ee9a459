// Which language reads which file. Each is imported only when a file needs it.
import { isEnvFile, isSample, isTemplate, plainName } from './file-names.js';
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
  ['vue', async () => (await import('./formats/component.js')).vue],
  ['svelte', async () => (await import('./formats/component.js')).svelte],
];

const XML =
  'xml plist entitlements xcprivacy stringsdict csproj fsproj vbproj vcxproj props targets nuspec resx xaml xsd xlf xliff';

/** Version 0.1 compared these whole, which decides what an id of a custom kind means in them. */
const LATER_LANGUAGES: [extensions: string, load: Loader][] = [
  ['kt', async () => (await import('./languages/kotlin.js')).kotlin],
  ['kts', async () => (await import('./languages/gradle.js')).gradle],
  ['gradle', async () => (await import('./formats/groovy.js')).groovy],
  ['swift', async () => (await import('./languages/swift.js')).swift],
  ['dart', async () => (await import('./languages/dart.js')).dart],
  ['tf tfvars tofu hcl nomad', async () => (await import('./languages/hcl.js')).hcl],
  ['sh bash ksh zsh bats envrc', async () => (await import('./languages/shell.js')).shell],
  ['dockerfile containerfile', async () => (await import('./formats/dockerfile.js')).dockerfile],
  ['mk make', async () => (await import('./formats/makefile.js')).makefile],
  [XML, async () => (await import('./formats/xml.js')).xml],
  ['po pot', async () => (await import('./formats/gettext.js')).gettext],
  ['strings', async () => (await import('./formats/apple-strings.js')).appleStrings],
  [
    'html htm gohtml hbs handlebars mustache twig njk liquid ejs',
    async () => (await import('./formats/component.js')).html,
  ],
  ['css scss less', async () => (await import('./formats/css.js')).css],
  ['blade', async () => (await import('./languages/blade.js')).blade],
  ['tmpl', async () => (await import('./formats/template.js')).template],
  ['env', async () => (await import('./formats/env.js')).env],
  ['ini cfg cnf editorconfig npmrc gitconfig service socket timer', async () => (await import('./formats/ini.js')).ini],
  ['properties', async () => (await import('./formats/ini.js')).properties],
  ['conf', async () => (await import('./formats/ini.js')).conf],
];

const byExtension = (languages: typeof LANGUAGES): Map<string, Loader> =>
  new Map(languages.flatMap(([list, load]) => list.split(' ').map((name) => [name, load] as const)));

const FIRST = byExtension(LANGUAGES);
const ALL = byExtension([...LANGUAGES, ...LATER_LANGUAGES]);

export const extensionOf = (path: string): string => /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';

const BY_NAME: [name: RegExp, format: string][] = [
  [/^(?:docker|container)file(?:$|[._-](?!.*dockerignore$))/, 'dockerfile'],
  [/^(?:gnu)?makefile(?:$|\.)/, 'mk'],
  [/^(?:web|app|nuget|packages|nlog|log4net)(?:\.\w+)?\.config$/, 'xml'],
  [/\.ini-\w+$/, 'ini'],
  [/^(?:gem|rake|pod|fast|vagrant)file$|\.podspec$/, 'rb'],
];
/** The formats that can be read with a template's directives in them. */
const TEMPLATE_HOSTS = /^(?:html?|ya?ml|env|ini|cfg|cnf|properties|conf)$/;

/** The extension that stands for the file's format, whatever the file is called. */
function formatOf(path: string): string {
  const name = plainName(path);
  const extension = extensionOf(name);
  if (name.endsWith('.blade.php') && !isTemplate(path)) return 'blade';
  const byName = (): string | undefined =>
    isEnvFile(path) ? 'env' : BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
  const format = FIRST.has(extension) || extension === 'sh' ? extension : (byName() ?? extension);
  return isTemplate(path) && !TEMPLATE_HOSTS.test(format) ? 'tmpl' : format;
}

export const hasParser = (path: string): boolean => ALL.has(formatOf(path));

/** Whether the file is a program, a schema or a component, rather than settings, a document or a build file. */
export const isCode = (path: string): boolean =>
  wasComparedWhole(path)
    ? /^(?:kt|swift|dart)$/.test(extensionOf(path))
    : !/^(?:jsonc?|ya?ml|toml|mdx?|markdown)$/.test(extensionOf(path));

/** Whether version 0.1 compared the file whole. */
export const wasComparedWhole = (path: string): boolean => !FIRST.has(extensionOf(path));

const BY_START: [start: RegExp, format: string][] = [
  [/^#!.*[/ ](?:ba|da|a|k|z)?sh\b/, 'sh'],
  [/^#!.*[/ ]python/, 'py'],
  [/^#!.*[/ ]ruby\b/, 'rb'],
  [/^#!.*[/ ]node\b/, 'js'],
  [/^<\?xml\s|^\s*<(?:configuration|svg)[\s>]/, 'xml'],
];

/** Where the name says nothing, as with `bin/deploy`, the start of the `text` may. */
export async function languageOf(path: string, text = ''): Promise<Language | undefined> {
  const load = ALL.get(formatOf(path)) ?? ALL.get(BY_START.find(([start]) => start.test(text))?.[1] ?? '');
  const language = await load?.();
  return language && isSample(path) ? (await import('./formats/sample.js')).sampleOf(language) : language;
}
