import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** The folders of src/, from the bottom up. Each may import only from those before it. */
const LAYERS = [
  "numeric",
  "solver",
  "dominance",
  "portfolio",
  "robust",
  "mean-risk",
  "efficiency",
  "models",
  "backtest",
  "sample",
  "cells",
  "files",
  "formulas",
  "studies",
  "workers",
];
const HOSTS = ["functions", "taskpane", "playground", "cli"];

const folders = (names, message) => ({ regex: `(^|/)(${names.join("|")})/`, message });
const restrict = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });
const hostFree = { regex: "^(node:|react|@fluentui|@univerjs)", message: "src/ runs on every host." };

export default typescript.config(
  { ignores: ["dist", "test-results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src", ...HOSTS].map((folder) => `${folder}/**/*.{ts,tsx}`),
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  { files: ["{taskpane,playground}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  LAYERS.map((layer, k) => ({
    files: [`src/${layer}/**`],
    rules: {
      ...restrict(
        folders([...LAYERS.slice(k + 1), ...HOSTS], "Imports go one way: see docs/architecture.md."),
        hostFree,
      ),
      "no-restricted-globals": ["error", "window", "document", "process", "Office", "Excel", "CustomFunctions"],
    },
  })),
  {
    files: ["taskpane/**"],
    ignores: ["taskpane/excel/**"],
    rules: {
      ...restrict(folders(["excel", "playground", "functions", "cli"], "The pane knows only the Workbook port.")),
      "no-restricted-globals": ["error", "Office", "Excel"],
    },
  },
  {
    // The metadata generator accepts no other type for a range.
    files: ["functions/functions.ts"],
    rules: { "@typescript-eslint/no-explicit-any": "off", "@typescript-eslint/explicit-module-boundary-types": "off" },
  },
  {
    files: ["test/**", "bench/**"],
    languageOptions: { globals: { ...globals.browser, ...globals.jest, gc: "readonly" } },
  },
);
