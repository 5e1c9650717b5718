/** Makes skipped tests impossible to miss, and a failure where YARDPLAN_NO_SKIPS is set. */
module.exports = class SkipReporter {
  #error;

  onRunComplete(_contexts, { testResults }) {
    const skipped = testResults
      .flatMap((file) => file.testResults)
      .filter(({ status }) => status === 'pending');
    const reasons = new Set(
      skipped.flatMap(({ fullName }) => /\[needs (.+?)\]/.exec(fullName)?.[1] ?? []),
    );
    if (reasons.size > 0) {
      const banner = '!'.repeat(80);
      const missing = [...reasons].join(' and ');
      console.error(
        `\n${banner}\nTESTS WERE SKIPPED: install ${missing} to run them.\n${banner}\n`,
      );
    }
    if (skipped.length > 0 && process.env.YARDPLAN_NO_SKIPS) {
      this.#error = new Error(
        `${skipped.length} tests were skipped, and YARDPLAN_NO_SKIPS is set.`,
      );
      console.error(this.#error.message);
    }
  }

  getLastError() {
    return this.#error;
  }
};
