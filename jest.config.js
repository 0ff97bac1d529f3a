// The tests start hundreds of processes. Each would spend half its time on reading these certificates.
delete process.env.NODE_EXTRA_CA_CERTS;
// See src/platform/node/fallback.ts.
process.env.XMLDIFF_EXPLAIN_FALLBACKS = '1';

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/(browser|corpus|installed|long)/'],
  moduleNameMapper: {
    '^#platform$': '<rootDir>/src/platform/node/index.ts',
    '^#office$': '<rootDir>/src/office/on-demand.ts',
  },
  transform: { '\\.ts$': '<rootDir>/test/support/transform.js' },
  globals: { PACKAGE_VERSION: require('./package.json').version },
  // Globals are slow to reach inside Jest's sandbox, unless it hands them to each module.
  sandboxInjectedGlobals:
    'Array Boolean DataView Int32Array JSON Map Math Number Object Set String Symbol Uint8Array Uint16Array'.split(' '),
  // By default Jest leaves one core idle, which is half of a small machine.
  maxWorkers: '100%',
  // A process with a big heap is slow to start other processes.
  workerIdleMemoryLimit: '300MB',
  testTimeout: 120_000,
};
