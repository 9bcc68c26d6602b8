// Prints CI's closing line. A failed check counts as a failure even when no single test is to blame.
import { existsSync, readFileSync } from 'node:fs';

const [report, failedChecks] = process.argv.slice(2);
const { numPassedTests = 0, numFailedTests = 0 } = existsSync(report)
  ? JSON.parse(readFileSync(report, 'utf8'))
  : {};
console.log(`${numPassedTests} passed, ${Math.max(numFailedTests, Number(failedChecks))} failed`);
