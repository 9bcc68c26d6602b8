import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { API_REPORT, publicApiReport } from '../scripts/checks/public-api.js';

test('the public API is as its report says (npm run api-report)', () => {
  expect(publicApiReport()).toBe(readFileSync(API_REPORT, 'utf8'));
});
