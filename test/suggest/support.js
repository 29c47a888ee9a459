export const pairs = ({ suggestions }) => suggestions.map(({ from, to }) => `${from} -> ${to}`).sort();
export const faults = async (repo) => (await repo.json('impact')).findings.map(({ code, name }) => `${code} ${name}`);
export const lines = (names, write) => names.map((name) => `${write(name)}\n`).join('');
export const severities = async (repo) =>
  (await repo.json('suggest')).suggestions.map(({ to, severity }) => [to, severity]);

/** Writes every suggestion, and commits the graph. */
export async function adopted(repo) {
  await repo.commit().json('suggest', '--write');
  return repo.commit();
}
