// Bundles the page's own elements and styles into the jar's static resources.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

const lock = readFileSync('package-lock.json', 'utf8');
const installed = 'node_modules/.installed-lock.json';
if (!existsSync(installed) || readFileSync(installed, 'utf8') !== lock) {
  execSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit' });
  writeFileSync(installed, lock);
}

const { build } = await import('esbuild');
const outdir = '../target/classes/META-INF/resources/relibook';
rmSync(outdir, { recursive: true, force: true });
const common = {
  outdir,
  bundle: true,
  minify: true,
  target: 'es2022',
  loader: { '.svg': 'dataurl', '.woff2': 'file', '.woff': 'empty', '.ttf': 'empty' },
  logLevel: 'warning',
};
await build({
  ...common,
  entryPoints: { page: 'src/main.ts', style: 'styles/main.css' },
  splitting: true,
  format: 'esm',
});
// An exported notebook holds its script and styles, each in one piece.
await build({ ...common, entryPoints: ['src/export.ts', 'styles/export.css'], entryNames: '[name]', format: 'iife' });
