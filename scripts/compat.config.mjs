// `make compat` checks our styles and scripts against the compatibility data of MDN and Can I Use.
import css from "@eslint/css";
import compat from "eslint-plugin-compat";

export default [
  {
    files: ["static/*.js"],
    plugins: { compat },
    languageOptions: { ecmaVersion: 2022 },
    settings: { browsers: ["safari 16.0", "ios_saf 16.0", "firefox 115", "chrome 109"], lintAllEsApis: true },
    rules: { "compat/compat": "error" },
  },
  {
    files: ["static/*.css"],
    plugins: { css },
    language: "css/css",
    rules: {
      "css/use-baseline": [
        "error",
        {
          // What all the main browsers could do by the end of 2022. Safari 16 is from that year.
          available: 2022,
          // Without these a page loses a nicety, such as a round focus ring, and nothing more.
          allowAtRules: ["page"],
          allowProperties: ["accent-color", "outline", "print-color-adjust", "resize", "text-size-adjust", "user-select"],
          allowPropertyValues: { "break-after": ["avoid"], "break-before": ["avoid"], "font-family": ["ui-monospace"] },
        },
      ],
    },
  },
];
