import js from "@eslint/js";
import globals from "globals";

const LIBRARIES = ["Plotly", "dash_ag_grid", "dash_clientside", "dash_component_api"];

export default [
  { ignores: ["*", "!assets"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": ["error", { destructuring: "all" }],
      // Without its import, each of these would quietly be the window's.
      "no-restricted-globals": ["error", "event", "focus", "frames", "name", "status", "stop"],
    },
  },
  { files: ["assets/start.js"], languageOptions: { sourceType: "script" } },
  {
    files: ["assets/scripts/*.js"],
    ignores: ["assets/scripts/internals.js"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...LIBRARIES.map((property) => ({ property, message: "Go through internals.js." })),
      ],
    },
  },
];
