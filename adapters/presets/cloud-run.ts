import type { Field } from "../../core/schema/field.ts";
import { int } from "../../core/values/int.ts";
import { string } from "../../core/values/string.ts";
import { maybe, preset } from "./preset.ts";

/** The value of {@link cloudRun}. */
export interface CloudRun {
  /** Only set in a service. */
  readonly service: string | undefined;
  readonly revision: string | undefined;
  readonly configuration: string | undefined;
  /** Only set in a job. */
  readonly job: string | undefined;
  readonly execution: string | undefined;
  /** Counted from 0. */
  readonly taskIndex: number | undefined;
  /** Counted from 0. */
  readonly taskAttempt: number | undefined;
  readonly taskCount: number | undefined;
  /** Only set in a worker pool. */
  readonly workerPool: string | undefined;
  readonly workerPoolRevision: string | undefined;
}

/** The variables that Google Cloud Run sets in a service, a job or a worker pool. */
export function cloudRun(): Field<CloudRun | undefined> {
  return preset<CloudRun>(undefined, {
    service: string(maybe("K_SERVICE")),
    revision: string(maybe("K_REVISION")),
    configuration: string(maybe("K_CONFIGURATION")),
    job: string(maybe("CLOUD_RUN_JOB")),
    execution: string(maybe("CLOUD_RUN_EXECUTION")),
    taskIndex: int(maybe("CLOUD_RUN_TASK_INDEX")),
    taskAttempt: int(maybe("CLOUD_RUN_TASK_ATTEMPT")),
    taskCount: int(maybe("CLOUD_RUN_TASK_COUNT")),
    workerPool: string(maybe("CLOUD_RUN_WORKER_POOL")),
    workerPoolRevision: string(maybe("CLOUD_RUN_REVISION")),
  });
}
