import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import ts from "typescript-eslint";

// Imports point one way. A folder of lib/ may import from the layers before its own, and from no other.
const LAYERS = [
  ["exam", "wording"],
  ["platform"],
  ["answers", "audit", "delivery", "directories"],
  ["tasks"],
  ["policy"],
  ["accounts"],
  ["checkup"],
  ["recovery"],
  ["import", "phone", "reminders", "shares", "staff"],
  ["admin", "operations"],
];
const PURE = ["exam"];

function forbid(files, folders) {
  const patterns = [
    { regex: `^@/(${folders.join("|")})(/|$)`, message: "Imports point one way: see docs/architecture.md." },
    { regex: "^\\.\\./\\.\\./", message: "Import from another folder with @/." },
  ];
  const allowTypeImports = files.startsWith("lib/platform");
  const options = { patterns: patterns.map((pattern) => ({ ...pattern, allowTypeImports })) };
  return { files: [files], rules: { "@typescript-eslint/no-restricted-imports": ["error", options] } };
}

const layerRules = LAYERS.flatMap((layer, index) =>
  layer.map((name) => {
    const above = LAYERS.slice(index).flatMap((names) => names.filter((other) => other !== name));
    const libs = PURE.includes(name)
      ? ["lib", "messages", "generated"]
      : above.map((other) => `lib/${other}`);
    return forbid(`lib/${name}/**`, ["app", "cli", "components", ...libs]);
  }),
);

export default ts.config(
  { ignores: [".next", "dist", "generated", "test-results", "next-env.d.ts"] },
  js.configs.recommended,
  ts.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["{app,cli,components,lib}/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  {
    // The plug-in's other rules are for the React Compiler, which Resit does not use.
    files: ["**/*.tsx"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  ...layerRules,
  forbid("components/**", ["app", "cli"]),
  forbid("app/**", ["cli"]),
);
