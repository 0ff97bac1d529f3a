module.exports = {
  ...require('../../jest.config'),
  rootDir: '../..',
  roots: ['<rootDir>/test/installed'],
  testPathIgnorePatterns: [],
  globalSetup: '<rootDir>/test/installed/pack.js',
  testTimeout: 400_000,
};
