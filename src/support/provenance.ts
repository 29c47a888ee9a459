// Tells a project's own code from what is vendored, generated or only a test.

const FOREIGN_FOLDER =
  /(?:^|\/)(?:node_modules|vendor(?:ed)?|third[_-]party|site-packages|\.?venv|\.yarn|\.next|dist|_*generated_*)\//;
const GENERATED_NAME = /[._](?:generated|gen|min|pb|pb2|pb\.gw)\.(?:d\.)?\w+$|[.-]lock\.\w+$/;
const GENERATED_HEADER =
  /^\W*(?:@generated\b|this file (?:is|was) auto-?generated\b|auto-?generated (?:by|file)\b|(?:code|this file (?:is|was))? ?(?:auto-?)?generated\b.{0,200}\bdo not (?:edit|modify))/im;
const TEST =
  /(?:^|\/)(?:tests?|specs?|e2e|cypress|__tests__|__mocks__|testdata|fixtures)\/|[._](?:test|spec)\.\w+$|(?:^|\/)test_[^/]*$/;
const HEADER_LENGTH = 500;

/** Vendored or generated, going by its path. */
export const isForeign = (path: string): boolean => FOREIGN_FOLDER.test(path) || GENERATED_NAME.test(path);

export const looksGenerated = (text: string): boolean => GENERATED_HEADER.test(text.slice(0, HEADER_LENGTH));

export const isTest = (path: string): boolean => TEST.test(path);
