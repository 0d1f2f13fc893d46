export { clearDeclared } from "./codec/clear-declared.ts";
export { defaults } from "./codec/defaults.ts";
export { dotenv } from "./codec/dotenv-source.ts";
export { type Explanation, explain } from "./codec/explain.ts";
export type { ExplainedVariable } from "./codec/explain-variables.ts";
export { fromDefaults } from "./codec/from-defaults.ts";
export { marshal } from "./codec/marshal.ts";
export { type Schema, type SchemaOptions, schema } from "./codec/schema.ts";
export { transform } from "./codec/transform.ts";
export { type Result, safeUnmarshal, type UnmarshalOptions, unmarshal } from "./codec/unmarshal.ts";
export { unmarshalAsync } from "./codec/unmarshal-async.ts";
export { validate } from "./codec/validate.ts";
export type { MarshalOptions } from "./codec/variable-writer.ts";
export { Secret } from "./data/secret.ts";
export { editDotenv } from "./dotenv/edit.ts";
export type { Dialect } from "./dotenv/entry.ts";
export { type ExpandOptions, expand } from "./dotenv/expand.ts";
export { expanding } from "./dotenv/expanding.ts";
export { type DotenvOptions, parseDotenv } from "./dotenv/parse.ts";
export { type DotenvEntry, scanDotenv } from "./dotenv/scan.ts";
export { parseDotenvStream } from "./dotenv/stream.ts";
export { type StringifyOptions, stringifyDotenv } from "./dotenv/stringify.ts";
export { composite } from "./fields/composite.ts";
export { group } from "./fields/group.ts";
export { list } from "./fields/list.ts";
export { map } from "./fields/map.ts";
export { union } from "./fields/union.ts";
export { flags } from "./flags/flags.ts";
export { ConfigError, SchemaError } from "./problems/error.ts";
export type { Issue, IssueCode, Origin, Warning } from "./problems/issue.ts";
export type { Limits } from "./problems/limits.ts";
export type { Field, Infer, Maybe, Readable, Shape } from "./schema/field.ts";
export type { FieldContext, FieldOptions } from "./schema/options.ts";
export { apply } from "./sources/apply.ts";
export type { Encryption } from "./sources/ciphertext.ts";
export { document } from "./sources/document.ts";
export type { Format } from "./sources/format.ts";
export { fromEnviron, toEnviron, toRecord } from "./sources/pairs.ts";
export { prefixed } from "./sources/prefixed.ts";
export { record } from "./sources/record.ts";
export type {
  AsyncLookupper,
  AsyncSource,
  Environment,
  Lookupper,
  MutableEnvironment,
  Source,
} from "./sources/source.ts";
export { chain } from "./sources/view.ts";
export { describe, type VariableDescription } from "./usage/describe.ts";
export { formatExplanation } from "./usage/format-explanation.ts";
export { withJsonSchema } from "./usage/standard-json-schema.ts";
export { type UsageOptions, usage } from "./usage/usage.ts";
export { bigint } from "./values/bigint.ts";
export { boolean } from "./values/boolean.ts";
export { byteSize } from "./values/byte-size.ts";
export { bytes } from "./values/bytes.ts";
export { type Complex, complex } from "./values/complex.ts";
export { custom } from "./values/custom.ts";
export { date } from "./values/date.ts";
export { duration } from "./values/duration.ts";
export { email } from "./values/email.ts";
export { type Endpoint, endpoint } from "./values/endpoint.ts";
export { type FileValue, file } from "./values/file.ts";
export { hostname } from "./values/hostname.ts";
export { int } from "./values/int.ts";
export { ip } from "./values/ip.ts";
export { json } from "./values/json.ts";
export { number } from "./values/number.ts";
export { oneOf } from "./values/one-of.ts";
export { port } from "./values/port.ts";
export { secret } from "./values/secret.ts";
export { standard } from "./values/standard.ts";
export { string } from "./values/string.ts";
export { url } from "./values/url.ts";
export { urlString } from "./values/url-string.ts";
export { variant } from "./values/variant.ts";
