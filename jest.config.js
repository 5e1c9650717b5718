module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // A guard against hangs on a busy machine. No test measures speed.
  testTimeout: 180_000,
  reporters: ['default', '<rootDir>/test/support/skip-reporter.js'],
  setupFiles: ['<rootDir>/test/support/seed-properties.js'],
  // Globals are slow to reach from Jest's sandbox, and the solver's inner loops use this one.
  sandboxInjectedGlobals: ['Math'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: {
            legacyDecorator: true,
            decoratorMetadata: true,
            useDefineForClassFields: false,
          },
        },
        module: { type: 'commonjs' },
      },
    ],
  },
};
