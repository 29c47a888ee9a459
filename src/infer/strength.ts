// How good a case the code alone makes for a holder. docs/infer.md gives these rules in words.
import { isCode } from '../symbols/registry.js';
import type { Candidate } from './candidates.js';
import { strengthForCatalogue } from './catalogue-strength.js';
import { strengthForCode } from './code-strength.js';
import { wouldNotCompile } from './compiled.js';
import { type Strength, coverageOf, isCatalogue, shareOf } from './evidence.js';
import type { Holder, ListChange } from './model.js';
import { isForeignLanguage, isToolSettings } from './quiet-files.js';
import { isIndex, isType } from './site-kinds.js';
import { strengthForUses } from './uses-strength.js';
import { isFiles, isSetByConstructor, isUses, weightOf } from './worth.js';

/** A folder's files are no jobs of a workflow, though a matrix may list them. */
const isNoRegistry = (list: ListChange, holder: Holder): boolean =>
  isFiles(list) && holder.site.path.startsWith('.github/') && !holder.site.declaration?.owners.includes('matrix');

/** A sample or a manual that has only some of the names, but little else. */
const isMostlyOfList = ({ list, holder, isNearby }: Candidate): boolean =>
  !isType(list.site) &&
  !isCode(holder.site.path) &&
  isCatalogue(holder) &&
  !isNearby &&
  coverageOf(holder) >= 0.5 &&
  weightOf(holder.held) >= 5;

export function strengthOf(candidate: Candidate): Strength {
  const { list, holder } = candidate;
  if ((weightOf(holder.held) < 2 && !list.typeName) || wouldNotCompile(list, holder)) return undefined;
  if (isToolSettings(holder.site.path) || isIndex(holder.site) || isNoRegistry(list, holder)) return undefined;
  if ([list.site, holder.site].some(({ declaration }) => isForeignLanguage(declaration?.name))) return undefined;
  if (isSetByConstructor(list) && holder.site.path !== list.site.path) return undefined;
  if (list.isPooled && isCode(holder.site.path)) return undefined;
  if (shareOf(candidate) < 0.7) return isMostlyOfList(candidate) ? 'weak' : undefined;
  if (isUses(list)) return strengthForUses(candidate);
  return isCatalogue(holder) ? strengthForCatalogue(candidate) : strengthForCode(candidate);
}
