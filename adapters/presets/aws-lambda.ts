import type { Field } from "../../core/schema/field.ts";
import { int } from "../../core/values/int.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link awsLambda}. */
export interface AwsLambda {
  readonly functionName: string;
  readonly functionVersion: string | undefined;
  /** In megabytes. */
  readonly functionMemorySize: number | undefined;
  readonly region: string | undefined;
  readonly executionEnv: string | undefined;
  readonly logGroupName: string | undefined;
  readonly logStreamName: string | undefined;
  readonly runtimeApi: string | undefined;
  readonly taskRoot: string | undefined;
  readonly runtimeDir: string | undefined;
}

/** The variables that AWS Lambda sets in a function. */
export function awsLambda(): Field<AwsLambda | undefined> {
  return preset<AwsLambda>("functionName", {
    functionName: string(always("AWS_LAMBDA_FUNCTION_NAME")),
    functionVersion: string(maybe("AWS_LAMBDA_FUNCTION_VERSION")),
    functionMemorySize: int(maybe("AWS_LAMBDA_FUNCTION_MEMORY_SIZE")),
    region: string(maybe("AWS_REGION")),
    executionEnv: string(maybe("AWS_EXECUTION_ENV")),
    logGroupName: string(maybe("AWS_LAMBDA_LOG_GROUP_NAME")),
    logStreamName: string(maybe("AWS_LAMBDA_LOG_STREAM_NAME")),
    runtimeApi: string(maybe("AWS_LAMBDA_RUNTIME_API")),
    taskRoot: string(maybe("LAMBDA_TASK_ROOT")),
    runtimeDir: string(maybe("LAMBDA_RUNTIME_DIR")),
  });
}
