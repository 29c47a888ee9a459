// Tells a project's own code from what is vendored, generated or only a test.

const VENDORED =
  /(?:^|\/)(?:node_modules|vendor(?:ed)?|[tT]hird[_-]?[pP]arty|bower_components|site-packages|Pods|\.yarn|\.?venv)\//;
const GENERATED_FOLDER = /(?:^|\/)(?:dist|\.next|_*generated_*|__snapshots__)\//;
const GENERATED_NAME =
  /(?:^|[/._-])generated\.(?:d\.)?\w+$|[._](?:gen|min|pb|pb2|pb\.gw|g|[dD]esigner)\.(?:d\.)?\w+$|\.(?:map|snap)$/;
const LOCK_FILE =
  /[.-]lock(?:\.json|\.ya?ml|\.hcl|b|file)?$|(?:^|\/)(?:go\.(?:work\.)?sum|npm-shrinkwrap\.json|Package\.resolved)$/;
const GENERATED_HEADER =
  /^\W*(?:@generated\b|.{0,60}generated\b.{0,200}\bdo not (?:edit|modify)|(?:this (?:file|code) (?:is|was|has been) )?auto(?:matically)?[ -]?generated(?: (?:by|file|from|code)\b|\W*$))/im;
const HEADER_LENGTH = 1000;
const TEST_FOLDER =
  /(?:^|\/)(?:_*tests?_*|tests[_-]\w+|specs?(?=\/.*\.(?:rb|[cm]?[jt]sx?)$)|e2e|cypress|testdata|_*fixtures_*|__mocks__)\//;
const TEST_NAME =
  /[._](?:tests?|(?:e2e-)?spec|cy)\.\w+$|(?:^|\/)(?:test_[^/]*|tests?\.\w+|conftest\.py)$|[a-z]Tests?\.(?:java|kt|cs|php|swift)$/;

export const isVendored = (path: string): boolean => VENDORED.test(path);

/** Vendored or generated, going by its path. */
export const isForeign = (path: string): boolean =>
  [VENDORED, GENERATED_FOLDER, GENERATED_NAME, LOCK_FILE].some((pattern) => pattern.test(path));

export const looksGenerated = (text: string): boolean => GENERATED_HEADER.test(text.slice(0, HEADER_LENGTH));

export const isTest = (path: string): boolean => TEST_FOLDER.test(path) || TEST_NAME.test(path);

/** A folder with one of these files is a project. */
export const MANIFESTS = (
  'package.json go.mod pyproject.toml setup.py Cargo.toml Gemfile composer.json pom.xml ' +
  'build.gradle build.gradle.kts manage.py mix.exs'
).split(' ');
