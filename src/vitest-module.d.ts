// What vitest.mts uses of Vitest, so that this project need not install it. The tests of the installed package
// compile against the real types, in each release of Vitest.
declare module 'vitest' {
  export const expect: { extend(matchers: object): void };
}
