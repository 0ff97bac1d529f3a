// Outside Node, the import '#office' leads here. These functions call those of diff.ts, which a web page gets only if
// it imports xmldiff/extras.
import { refusal } from '../util/error';

type Office = typeof import('./diff');

let provided: Office | undefined;

export const provideOffice = (code: Office): void => void (provided = code);

function load(): Office {
  if (provided) return provided;
  throw refusal('invalid-option', "outside Node, a zip package needs more code. Add import 'xmldiff/extras' once.");
}

export const diffPackages: Office['diffPackages'] = (...args) => load().diffPackages(...args);
export const checkPackage: Office['checkPackage'] = (...args) => load().checkPackage(...args);
