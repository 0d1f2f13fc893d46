// The packages that reading code needs. The build bundles them through this module, so a user installs neither.
export { default as ignore, type Ignore } from "ignore";
export { parse } from "sucrase/dist/parser/index.js";
export { IdentifierRole, isDeclaration, isFunctionScopedDeclaration } from "sucrase/dist/parser/tokenizer/index.js";
export { TokenType } from "sucrase/dist/parser/tokenizer/types.js";
