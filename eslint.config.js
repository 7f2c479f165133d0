import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of `src/` that each folder may import: one way, down the pipeline. */
const MAY_IMPORT = {
  support: [],
  ir: ["support"],
  runtime: [],
  pages: ["support", "ir"],
  extract: ["support", "ir", "pages"],
  sources: ["support", "ir", "pages", "extract"],
  rules: ["support", "ir", "runtime"],
  emit: ["support", "ir", "rules", "runtime"],
  report: ["support", "ir", "rules", "emit", "runtime"],
  capture: ["support", "ir", "rules", "emit", "runtime", "sources"],
  api: ["support", "ir", "sources", "extract", "rules", "emit", "report", "capture"],
};

const FOLDERS = [...Object.keys(MAY_IMPORT), "cli"];

/** Reports a relative import that ends in a folder of `src/` which this file's folder may not use. */
const oneWayImports = {
  create(context) {
    const from = import.meta.resolve("./src/");
    const folderOf = (url) => (url.href.startsWith(from) ? url.href.slice(from.length).split("/")[0] : undefined);
    const file = new URL(`file://${context.filename}`);
    const own = folderOf(file);
    const check = ({ source }) => {
      if (!String(source?.value).startsWith(".")) return;
      const other = folderOf(new URL(source.value, file));
      if (other !== own && FOLDERS.includes(other) && MAY_IMPORT[own]?.includes(other) === false) {
        context.report({ node: source, message: `src/${own} may not import src/${other}.` });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default defineConfig(
  { ignores: ["dist", "generated", "spec-cache", "examples/sdk", "test/fixtures"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } } },
  {
    files: ["src/**/*.ts"],
    plugins: { project: { rules: { "one-way-imports": oneWayImports } } },
    rules: { "project/one-way-imports": "error" },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
);
