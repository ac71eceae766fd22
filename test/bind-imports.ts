import { parseSync } from "vite";

/**
 * Vitest reads an imported name through a getter at every use, which makes numeric loops several times slower than in
 * the build. No file of ours exports a variable or imports in a circle, so each name can be read once.
 */
export const bindImports = {
  name: "bind-imports",
  apply: () => Boolean(process.env.VITEST),
  enforce: "post",
  transform: {
    filter: { id: /\.tsx?$/ },
    handler(source, id) {
      let code = source;
      for (const { start, end, entries, moduleRequest } of parseSync(
        id,
        source,
      ).module.staticImports.toReversed()) {
        if (!moduleRequest.value.startsWith(".") || entries.some(({ importName }) => !importName.name))
          continue;
        const names = entries.map(({ importName, localName }) => `${importName.name}: ${localName.value}`);
        const bound = `import * as $${start} from "${moduleRequest.value}"; const { ${names} } = $${start};`;
        code = code.slice(0, start) + bound + source.slice(start, end).replace(/./g, "") + code.slice(end);
      }
      // No line has moved, so the source map stands.
      return { code, map: null };
    },
  },
};
