const MIB = 1024 * 1024;

/** Far above real use. docs/limits.md says what happens past each. */
export const LIMITS = {
  graphBytes: 32 * MIB,
  graphNesting: 64,
  graphNodes: 100_000,
  parsedBytes: 4 * MIB,
  parseMilliseconds: 10_000,
  readBytes: 32 * MIB,
} as const;

export const mebibytes = (bytes: number): string => `${bytes / MIB} MiB`;
