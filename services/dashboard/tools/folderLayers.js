import { dirname, relative, resolve, sep } from "node:path";

/**
 * An ESLint rule that keeps folders free of cycles. A file may import only from its own folder and from those listed before it.
 * The files directly in the root count as the folder ".". A folder that is not listed is an error, so that a new one is checked too.
 *
 * @type {import("eslint").Rule.RuleModule}
 */
export const folderLayers = {
  meta: {
    type: "problem",
    schema: [
      {
        type: "object",
        properties: { root: { type: "string" }, layers: { type: "array", items: { type: "string" }, uniqueItems: true } },
        required: ["root", "layers"],
        additionalProperties: false,
      },
    ],
    messages: {
      unlisted: 'The folder "{{folder}}" has no layer. Add it to the list in eslint.config.js, after every folder that it imports.',
      upward: '"{{from}}" may not import from "{{to}}", which is a higher layer. Move what both need to a lower folder.',
      computed: "Write the path of an import as a plain string, so that its layer can be checked.",
    },
  },

  create(context) {
    const { root, layers } = context.options[0];
    const from = folderOf(root, context.filename);

    function checkFile(node) {
      if (!layers.includes(from)) {
        context.report({ node, messageId: "unlisted", data: { folder: from } });
      }
    }

    function checkImport({ source }) {
      if (!source || !layers.includes(from)) {
        return;
      }

      if (typeof source.value !== "string") {
        context.report({ node: source, messageId: "computed" });
        return;
      }

      const isPackage = !/^[./]/.test(source.value);
      if (isPackage) {
        return;
      }

      const to = importedFolder(source.value);
      if (!layers.includes(to)) {
        context.report({ node: source, messageId: "unlisted", data: { folder: to } });
      } else if (layers.indexOf(to) > layers.indexOf(from)) {
        context.report({ node: source, messageId: "upward", data: { from, to } });
      }
    }

    function importedFolder(specifier) {
      const path = resolve(dirname(context.filename), specifier);

      // Importing a folder by its name means its index file.
      const name = relative(root, path);
      return layers.includes(name) ? name : folderOf(root, path);
    }

    return {
      Program: checkFile,
      ImportDeclaration: checkImport,
      ImportExpression: checkImport,
      ExportAllDeclaration: checkImport,
      ExportNamedDeclaration: checkImport,
      TSImportType: checkImport,
    };
  },
};

/** A subfolder is a layer of its own, so that subfolders cannot form a cycle either. */
function folderOf(root, file) {
  return relative(root, dirname(file)).replaceAll(sep, "/") || ".";
}
