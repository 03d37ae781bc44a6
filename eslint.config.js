import hooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";

const markup = "/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/";

export default typescript.config(
  { files: ["**/*.{js,ts,tsx}"], extends: [typescript.configs.recommended] },
  {
    files: ["api/console/**/*.{ts,tsx}"],
    plugins: { "react-hooks": hooks },
    rules: {
      "react-hooks/rules-of-hooks": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "max-lines-per-function": ["error", 90],
      "no-restricted-syntax": [
        "error",
        {
          selector: `Identifier[name=${markup}], JSXIdentifier[name=${markup}]`,
          message: "Users' text must stay text: build elements instead.",
        },
      ],
    },
  },
);
