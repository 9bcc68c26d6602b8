// Plain JavaScript, because on a fresh clone it runs before anything is installed.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const installed = existsSync('node_modules/.package-lock.json');
// Installing runs the prepare script, which builds.
execSync(installed ? 'npm run --silent build' : 'npm ci --include=dev --no-audit --no-fund', {
  stdio: 'inherit',
});
