// The files that a trace leaves out unless it is asked for them.

const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|e2e|cypress|__(?:tests|mocks|fixtures)__)\//;
const TEST_NAME = /(?:[._-](?:test|spec|cy)|(?:^|\/)test)\.\w+$/;
const GENERATED_PATH =
  /(?:^|\/)(?:_*generated_*|dist|vendor|third[_-]party)\/|[._](?:generated|gen|min|pb)\.(?:d\.)?\w+$/;
const GENERATED_MARK =
  /^\W*(?:\/\/|\/?\*).{0,120}(?:@generated|auto-?generated|generated (?:by|from|file|code)|do not edit)/im;

export const isTest = (path: string): boolean => TEST_FOLDER.test(path) || TEST_NAME.test(path);

export const isGenerated = (path: string, text: string): boolean =>
  GENERATED_PATH.test(path) || GENERATED_MARK.test(text.slice(0, 600));
