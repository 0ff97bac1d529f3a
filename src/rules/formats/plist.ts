// Apple's property lists. A dict holds key-value pairs in any order, and if a key is repeated, the last pair wins. See
// https://github.com/swiftlang/swift-corelibs-foundation/blob/main/Sources/CoreFoundation/CFPropertyList.c
import type { DocumentFormat } from './format';

export const plist: DocumentFormat = {
  root: /^plist$/,
  namespace: /^$/,
  keys: {},
  independent: ['//dict/*'],
  rules: { entries: ['//dict'], dictionaries: ['//dict'], defines: { '//dict/key': '.' }, as: { '//real': 'number' } },
};
