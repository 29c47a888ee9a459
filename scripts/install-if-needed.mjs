// Lets `npm test` be the only command that a fresh clone needs.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const { devDependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const missing = Object.keys(devDependencies).some((name) => !fs.existsSync(`node_modules/${name}`));
if (missing) execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
