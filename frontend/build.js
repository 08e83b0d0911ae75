// Bundles Flow's client and the page's own elements and styles into the jar's static resources.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { notices } from './notices.js';

const lock = readFileSync('package-lock.json', 'utf8');
const installed = 'node_modules/.installed-lock.json';
if (!existsSync(installed) || readFileSync(installed, 'utf8') !== lock) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
  writeFileSync(installed, lock);
}

const { build } = await import('esbuild');
const classes = '../target/classes';
const outdir = `${classes}/META-INF/resources/relibook`;
rmSync(outdir, { recursive: true, force: true });
const statistics = '@vaadin/vaadin-usage-statistics/vaadin-usage-statistics';
const common = {
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  target: 'es2022',
  loader: { '.svg': 'dataurl', '.woff2': 'file', '.woff': 'empty', '.ttf': 'empty' },
  // The router would report its use to its maker.
  alias: { [`${statistics}.js`]: `${statistics}-optout.js` },
  logLevel: 'warning',
  // Flow's client has such calls, for settings that the page does not give.
  logOverride: { 'direct-eval': 'silent' },
};
const page = await build({
  ...common,
  entryPoints: { page: 'src/main.ts', style: 'styles/main.css' },
  splitting: true,
  format: 'esm',
});
// The manual is built apart, so that sharing code with it does not split the page's script into more files.
const manual = await build({ ...common, entryPoints: ['src/manual.ts'], splitting: true, format: 'esm' });
// An exported notebook holds its script and styles, each in one piece.
const exported = await build({
  ...common,
  entryPoints: ['src/export.ts', 'styles/export.css'],
  entryNames: '[name]',
  format: 'iife',
});

// Where Flow looks for the page, and for the word that it has no bundle of its own to build.
const flow = `${classes}/META-INF/VAADIN`;
rmSync(flow, { recursive: true, force: true });
cpSync('index.html', `${flow}/webapp/index.html`);
mkdirSync(`${flow}/config`);
writeFileSync(`${flow}/config/flow-build-info.json`, JSON.stringify({ productionMode: true, 'react.enable': false }));

writeFileSync(
  `${outdir}/notices.txt`,
  notices({
    libraries: readFileSync('../target/generated-sources/license/THIRD-PARTY.txt', 'utf8'),
    lock: JSON.parse(lock),
    metafiles: [page.metafile, manual.metafile, exported.metafile],
    classes,
  }),
);
