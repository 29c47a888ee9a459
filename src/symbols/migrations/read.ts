import type { Alteration } from '../model.js';

/** The statements of a migration file that alter, rename or drop a table. `text` has `\n` line ends. */
export async function alterationsIn(_path: string, _text: string): Promise<Alteration[]> {
  return [];
}
