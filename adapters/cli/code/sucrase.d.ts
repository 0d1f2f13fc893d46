// Sucrase keeps its parser's declarations in another folder than the code.
declare module "sucrase/dist/parser/index.js" {
  export * from "sucrase/dist/types/parser/index.js";
}
declare module "sucrase/dist/parser/tokenizer/index.js" {
  export * from "sucrase/dist/types/parser/tokenizer/index.js";
}
declare module "sucrase/dist/parser/tokenizer/types.js" {
  export * from "sucrase/dist/types/parser/tokenizer/types.js";
}
