// How far upstream an item lies. Contracts run from where data is defined to where it is used.
import { folderOf, isWithin } from '../graph/loc.js';
import { familyOf } from './files.js';
import type { Item } from './inventory.js';

const SCHEMAS: Record<string, number> = { sql: 2, prisma: 2, proto: 1, graphql: 1 };
/** A backend in a language that clients do not use is at 0. */
const LEVELS = { server: -0.5, sdk: -0.75, browser: -1, app: -2 };
/** Only near the top, since a client has an `api` folder of its own further down. */
const SERVER = /^(?:(?:apps|packages|services)\/)?(?:[\w.]+[-_])?(?:api|server|backend)\/|^src\/(?:server|backend)\//i;
const SDK = /^(?:(?:apps|packages)\/)?(?:[\w.]+[-_])?(?:sdks?|clients?)\//i;
const MOBILE = /android|mobile/i;
const ORIGINAL = /(?:^|\/)(?:models?|entit(?:y|ies)|domain|schemas?|db|server|backend|core)[/.]/i;
const DERIVED = /(?:^|\/)(?:clients?|sdk|ui|web|frontend|forms?|views?|dtos?)[/.]/i;
const DERIVED_NAME = /(?:Dto|Form|Request|Response|Serializer|Props)$/i;

export type Standing = (item: Item) => number;

export const originalityOf = ({ path }: Item): number => (DERIVED.test(path) ? -1 : Number(ORIGINAL.test(path)));

/** `paths` are the project's files. */
export function standingAmong(paths: string[]): Standing {
  const androidModules = paths
    .filter((path) => path.endsWith('AndroidManifest.xml'))
    .map((path) => folderOf(path).replace(/(?:^|\/)src\/\w+$/, ''));
  const isAndroid = (path: string): boolean =>
    MOBILE.test(folderOf(path)) || androidModules.some((module) => isWithin(module, path));

  function levelOf({ kind, path }: Item): number {
    // A glob goes by one of its extensions.
    const family = kind === 'table' ? 'sql' : familyOf(path.replace(/\{[\w,]+,(\w+)\}$/, '$1'));
    if (Object.hasOwn(SCHEMAS, family)) return SCHEMAS[family]!;
    const isServer = SERVER.test(path);
    if (/^(?:swift|dart)$/.test(family)) return isServer ? LEVELS.server : LEVELS.app;
    if (/^(?:script|vue|svelte)$/.test(family)) return isServer ? LEVELS.server : LEVELS.browser;
    if (/^(?:kt|java)$/.test(family) && !isServer && isAndroid(path)) return LEVELS.app;
    return SDK.test(path) ? LEVELS.sdk : 0;
  }

  return (item) =>
    4 * levelOf(item) +
    originalityOf(item) -
    0.5 * Number(DERIVED_NAME.test(item.name)) +
    0.25 * Number(item.kind === 'function');
}
