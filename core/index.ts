export { clearDeclared } from "./codec/clear-declared.ts";
export { defaults } from "./codec/defaults.ts";
export type { MarshalOptions } from "./codec/draft.ts";
export { ConfigError, SchemaError } from "./codec/error.ts";
export { type ExplainedVariable, type Explanation, explain } from "./codec/explain.ts";
export { formatExplanation } from "./codec/format-explanation.ts";
export type { Issue, IssueCode, Origin, Warning } from "./codec/issue.ts";
export { marshal } from "./codec/marshal.ts";
export { type Result, safeUnmarshal, type UnmarshalOptions, unmarshal } from "./codec/unmarshal.ts";
export { unmarshalAsync } from "./codec/unmarshal-async.ts";
export { validate } from "./codec/validate.ts";
export { editDotenv } from "./dotenv/edit.ts";
export { type ExpandOptions, expand } from "./dotenv/expand.ts";
export { expanding } from "./dotenv/expanding.ts";
export { type DotenvOptions, parseDotenv } from "./dotenv/parse.ts";
export { type Dialect, type DotenvEntry, scanDotenv } from "./dotenv/scan.ts";
export { dotenv } from "./dotenv/source.ts";
export { parseDotenvStream } from "./dotenv/stream.ts";
export { type StringifyOptions, stringifyDotenv } from "./dotenv/stringify.ts";
export { flags } from "./flags/flags.ts";
export type { Limits } from "./limits.ts";
export { composite } from "./schema/composite.ts";
export type { Field, FieldContext, FieldOptions, Infer, Maybe, Shape } from "./schema/field.ts";
export { fromDefaults } from "./schema/from-defaults.ts";
export { group } from "./schema/group.ts";
export { list } from "./schema/list.ts";
export { map } from "./schema/map.ts";
export { type Schema, type SchemaOptions, schema } from "./schema/schema.ts";
export { secret } from "./schema/secret.ts";
export { variant } from "./schema/variant.ts";
export { apply } from "./source/apply.ts";
export { document } from "./source/document.ts";
export type { Format } from "./source/format.ts";
export { fromEnviron, toEnviron, toRecord } from "./source/pairs.ts";
export { prefixed } from "./source/prefixed.ts";
export { record } from "./source/record.ts";
export type {
  AsyncLookupper,
  AsyncSource,
  Environment,
  Lookupper,
  MutableEnvironment,
  Source,
} from "./source/source.ts";
export { chain } from "./source/view.ts";
export { describe, type VariableDescription } from "./usage/describe.ts";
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
export { Secret } from "./values/secret-value.ts";
export { standard } from "./values/standard.ts";
export { string } from "./values/string.ts";
export { url } from "./values/url.ts";
