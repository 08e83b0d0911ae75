// Writes the third-party notices, and refuses a package whose licence is not known here.
// LicenceGate holds the finished jar against this text, and reads the lines that start with a path or with `----`.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const ALLOWED = new Set(['MIT', 'ISC', '0BSD', 'BSD-2-Clause', 'BSD-3-Clause', 'Apache-2.0', 'OFL-1.1']);

/** By library. Whoever adds one has read its scripts, since a library's pom need not speak for them. */
const SCRIPTS_IN_LIBRARIES = {
  'flow-client':
    "Flow's client (Apache-2.0, Vaadin Ltd), compiled together with GWT's runtime and Elemental (Apache-2.0, the GWT Project Authors)",
  'flow-push': 'Atmosphere.js (Apache-2.0, Async-IO.org), which keeps the WebSocket',
  'flow-server': "Flow's templates and build plugins (Apache-2.0, Vaadin Ltd)",
  h2: "The scripts and styles of H2's console (MPL 2.0 or EPL 1.0, the H2 Group), which is not served",
  'spring-security-web': "The script and styles of Spring Security's own forms (Apache-2.0), which are not served",
};

const packageFolder = (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];

function origin(input) {
  const folder = packageFolder(input);
  if (folder) return folder.replace(/^.*node_modules\//, '');
  if (input.startsWith('generated/flow-client/')) return 'flow-client';
  if (/^(src|styles|\.\.\/src\/main)\//.test(input)) return 'Relibook';
  throw new Error(`${input} is bundled, but belongs to no package whose licence is known`);
}

/** Each bundled file, with the files that went into it. The bundler leaves out the pictures in a style sheet. */
function sources({ inputs, outputs }) {
  const pictures = (input) =>
    inputs[input].imports.filter(({ kind, external }) => kind === 'url-token' && !external).map(({ path }) => path);
  return Object.entries(outputs).map(([path, output]) => [
    path,
    Object.keys(output.inputs).flatMap((input) => [input, ...pictures(input)]),
  ]);
}

function fileLine(path, inputs) {
  const origins = new Set(inputs.map(origin));
  return `${path}: ${[...origins].sort().join(', ') || "the bundler's own helpers"}`;
}

function packageNotice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const choices = String(license)
    .replace(/^\(([^()]*)\)$/, '$1')
    .split(' OR ');
  if (!choices.some((choice) => ALLOWED.has(choice)))
    throw new Error(`${name} has the licence ${license}, which may not be shipped`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`==== ${name} ${version} (${choices.join(' or ')})`, ...texts].join('\n\n');
}

/** `libraries` is Maven's list, `lock` is npm's, and `metafiles` are esbuild's, whose files lie under `classes`. */
export function notices({ libraries, lock, metafiles, classes }) {
  const boot = /:spring-boot:(\S+)/.exec(libraries)[1];
  const outputs = metafiles.flatMap(sources);
  const bundled = outputs.flatMap(([, inputs]) => inputs.map(packageFolder));
  // Some packages come with their dependencies built in, where the bundler does not see them.
  const needed = Object.keys(lock.packages).filter((folder) => !lock.packages[folder].dev);
  const folders = [...new Set([...bundled, ...needed])].filter(Boolean).sort();
  const files = outputs.map(([path, inputs]) => fileLine(posix.relative(classes, path), inputs));
  const inLibraries = Object.entries(SCRIPTS_IN_LIBRARIES).map(([library, what]) => `---- ${library}: ${what}`);
  return `Relibook is licensed under Apache-2.0. It ships the work of others, listed here.

ON THE SERVER

Each library is in this jar's BOOT-INF/lib, unchanged, with whatever licence and notice files it comes with. Its sources are
at the address given. Where a library offers a choice of licences, Relibook takes one that is not the GPL or the LGPL.
${libraries}
Spring Boot adds these when it packs the jar:
     (Apache-2.0) spring-boot-jarmode-tools (org.springframework.boot:spring-boot-jarmode-tools:${boot} - https://spring.io/projects/spring-boot)
org/springframework/boot/loader/: Spring Boot's loader ${boot} (Apache-2.0)

To read the files of earlier releases, the jar also has the unchanged classes of an earlier H2:
META-INF/h2-2.3/: H2 2.3.232 (MPL 2.0 or EPL 1.0, the H2 Group - https://h2database.com)

SCRIPTS THAT COME INSIDE THOSE LIBRARIES

${inLibraries.join('\n')}

THE PAGE'S FILES, AND WHAT EACH IS MADE OF

${files.sort().join('\n')}

KaTeX's fonts are under OFL-1.1, whose text is below with Inter's. Their copyright is with Design Science, Inc. (2009-2010)
and Khan Academy (2014-2018), and their names are reserved.

THOSE PACKAGES, AND ALL THAT THEY DEPEND ON

${folders.map(packageNotice).join('\n\n\n')}
`;
}
