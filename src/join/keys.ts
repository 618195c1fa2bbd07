/** Pairs features with the table's keys. Keys are text, compared exactly first, and more loosely only where that is safe. */
import { TextIndex } from '../columns/text-index.js';
import { type RawCell, textOf } from '../formats/table/sheet.js';
import { unguard } from '../formats/table/types.js';
import { type KeyForm, LOOSER_FORMS } from './key-forms.js';

/** The table's different keys are numbered from 0. */
export interface Match {
  keyOfRow: Int32Array;
  /** -1 where a feature has no key of the table. */
  keyOfFeature: Int32Array;
  /** How many features have each key. */
  uses: Uint32Array;
  matched: number;
  /** Keys that were left unmatched because they resemble several on the other side. */
  ambiguousKeys: string[];
}

export function keyOf(cell: RawCell): string {
  return unguard(textOf(cell));
}

const SEVERAL = -2;

/** Only a key that has a kept row can match. */
export function matchKeys(features: string[], rows: string[], isKept: Uint8Array): Match {
  const index = new TextIndex(rows.length);
  const keyOfRow = new Int32Array(rows.length);
  const isOffered = new Uint8Array(rows.length);
  for (let row = 0; row < rows.length; row++) {
    keyOfRow[row] = index.add(rows[row]);
    if (isKept[row] && rows[row] !== '') isOffered[keyOfRow[row]] = 1;
  }
  const keys = index.texts;
  const keyOfFeature = new Int32Array(features.length).fill(-1);
  const uses = new Uint32Array(keys.length);
  let matched = 0;
  const pair = (feature: number, key: number): void => {
    keyOfFeature[feature] = key;
    uses[key]++;
    matched++;
  };
  for (let feature = 0; feature < features.length; feature++) {
    const key = index.find(features[feature]);
    if (key >= 0 && isOffered[key]) pair(feature, key);
  }

  const ambiguousKeys = new Set<string>();
  for (const forms of LOOSER_FORMS) {
    if (matched === features.length) break;
    const spare = Array.from(keys.keys()).filter((key) => isOffered[key] && uses[key] === 0);
    claimLoosely(features, keys, spare, forms).forEach((key, feature) => {
      if (key === -1 || keyOfFeature[feature] >= 0 || ambiguousKeys.has(features[feature])) return;
      if (key === SEVERAL) ambiguousKeys.add(features[feature]);
      else pair(feature, key);
    });
  }
  return { keyOfRow, keyOfFeature, uses, matched, ambiguousKeys: [...ambiguousKeys] };
}

/** The spare key that each feature resembles, or -1; `SEVERAL` unless that is one key on either side. */
function claimLoosely(
  features: string[],
  keys: string[],
  spare: number[],
  [featureForm, rowForm]: [KeyForm, KeyForm],
): Int32Array {
  const claims = new Int32Array(features.length).fill(-1);
  const forms = new TextIndex(spare.length);
  const keyOfForm: number[] = [];
  for (const key of spare) {
    const text = rowForm(keys[key]);
    if (text === '') continue;
    const form = forms.add(text);
    keyOfForm[form] = form < keyOfForm.length ? SEVERAL : key;
  }
  if (keyOfForm.length === 0) return claims;
  const claimant = new Int32Array(keyOfForm.length).fill(-1);
  for (let feature = 0; feature < features.length; feature++) {
    const form = forms.find(featureForm(features[feature]));
    if (form < 0) continue;
    claims[feature] = form;
    if (claimant[form] < 0) claimant[form] = feature;
    else if (features[claimant[form]] !== features[feature]) keyOfForm[form] = SEVERAL;
  }
  return claims.map((form) => (form < 0 ? -1 : keyOfForm[form]));
}
