import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** Vite's `build.license`: it lists the packages in a bundle's chunks, each with its licence. */
export const LICENSE_LIST = { fileName: "licenses.json" };

/** A part of it is kept among the sources, so no bundler lists it. */
const FONT = {
  name: "Arimo",
  version: "1.341",
  identifier: "OFL-1.1",
  text: readFileSync("src/render/text/OFL.txt", "utf8").trim(),
};

const listPackages = ({ output }) =>
  JSON.parse(output.find(({ fileName }) => fileName === LICENSE_LIST.fileName).source);

/** For a package that ships no licence file. */
function creditAuthor({ name, identifier }) {
  const manifest = `node_modules/${name}/package.json`;
  const { author } = existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")) : {};
  return `By ${author?.name ?? author ?? `the authors of ${name}`}, under the ${identifier} licence. The package has no licence file.`;
}

/** Writes the notices of every package in some of Vite's builds. */
export function writeNotices(file, builds) {
  const sections = builds
    .flatMap(listPackages)
    .concat(FONT)
    .map(
      (entry) =>
        `## ${entry.name} ${entry.version} (${entry.identifier})\n\n${entry.text ?? creditAuthor(entry)}\n`,
    );
  const title = "# Third-party notices\n\nbicomplex-viewer bundles these packages.\n";
  writeFileSync(file, [title, ...new Set(sections.sort())].join("\n"));
}
