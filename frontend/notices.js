// Lists the packages that are bundled into the page, with their licences, and refuses a licence that is not known here.
import { readdirSync, readFileSync } from 'node:fs';

const ALLOWED = new Set(['MIT', 'ISC', 'BSD-2-Clause', 'BSD-3-Clause', 'Apache-2.0', 'OFL-1.1']);

/** `inputs` are the paths of the bundled files. */
export function notices(inputs) {
  const folders = new Set(inputs.map((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]).filter(Boolean));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      if (!ALLOWED.has(license)) throw new Error(`${name} has the licence ${license}, which may not be shipped`);
      const texts = readdirSync(folder)
        .filter((file) => /^(licen[cs]e|notice)/i.test(file))
        .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
      return [`==== ${name} ${version} (${license})`, ...texts].join('\n\n');
    })
    .join('\n\n\n');
}
