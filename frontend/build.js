// Bundles the page's own elements and styles into the jar's static resources.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { notices } from './notices.js';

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
const { metafile } = await build({
  ...common,
  metafile: true,
  entryPoints: { page: 'src/main.ts', style: 'styles/main.css' },
  splitting: true,
  format: 'esm',
});
// An exported notebook holds its script and styles, each in one piece.
await build({ ...common, entryPoints: ['src/export.ts', 'styles/export.css'], entryNames: '[name]', format: 'iife' });

const libraries = readFileSync('../target/generated-sources/license/THIRD-PARTY.txt', 'utf8');
writeFileSync(
  `${outdir}/notices.txt`,
  `Relibook is licensed under Apache-2.0. It ships the work of others, listed here.

ON THE SERVER

Each library is in this jar's BOOT-INF/lib, unchanged, with whatever licence and notice files it comes with. Its sources are
at the address given. Where a library offers a choice of licences, Relibook takes one that is not the GPL or the LGPL.
${libraries}
IN THE PAGE

Vaadin's own scripts come with its libraries above, and keep their licence comments.

${notices(Object.keys(metafile.inputs))}
`,
);
