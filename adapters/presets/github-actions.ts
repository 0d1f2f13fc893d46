import type { Field } from "../../core/schema/field.ts";
import { boolean } from "../../core/values/boolean.ts";
import { int } from "../../core/values/int.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link githubActions}. */
export interface GithubActions {
  readonly enabled: boolean;
  /** As `owner/name`. */
  readonly repository: string | undefined;
  readonly repositoryOwner: string | undefined;
  readonly sha: string | undefined;
  readonly ref: string | undefined;
  readonly refName: string | undefined;
  /** `branch` or `tag`. */
  readonly refType: string | undefined;
  readonly refProtected: boolean | undefined;
  /** Only set for a pull request. */
  readonly headRef: string | undefined;
  /** Only set for a pull request. */
  readonly baseRef: string | undefined;
  readonly eventName: string | undefined;
  readonly eventPath: string | undefined;
  readonly actor: string | undefined;
  readonly triggeringActor: string | undefined;
  readonly workflow: string | undefined;
  readonly job: string | undefined;
  readonly action: string | undefined;
  readonly runId: string | undefined;
  readonly runNumber: number | undefined;
  readonly runAttempt: number | undefined;
  readonly serverUrl: string | undefined;
  readonly apiUrl: string | undefined;
  readonly workspace: string | undefined;
  readonly runnerOs: string | undefined;
  readonly runnerArch: string | undefined;
  readonly runnerTemp: string | undefined;
}

/** The variables that GitHub Actions sets in each step of a workflow. */
export function githubActions(): Field<GithubActions | undefined> {
  return preset<GithubActions>("enabled", {
    enabled: boolean(always("GITHUB_ACTIONS")),
    repository: string(maybe("GITHUB_REPOSITORY")),
    repositoryOwner: string(maybe("GITHUB_REPOSITORY_OWNER")),
    sha: string(maybe("GITHUB_SHA")),
    ref: string(maybe("GITHUB_REF")),
    refName: string(maybe("GITHUB_REF_NAME")),
    refType: string(maybe("GITHUB_REF_TYPE")),
    refProtected: boolean(maybe("GITHUB_REF_PROTECTED")),
    headRef: string(maybe("GITHUB_HEAD_REF")),
    baseRef: string(maybe("GITHUB_BASE_REF")),
    eventName: string(maybe("GITHUB_EVENT_NAME")),
    eventPath: string(maybe("GITHUB_EVENT_PATH")),
    actor: string(maybe("GITHUB_ACTOR")),
    triggeringActor: string(maybe("GITHUB_TRIGGERING_ACTOR")),
    workflow: string(maybe("GITHUB_WORKFLOW")),
    job: string(maybe("GITHUB_JOB")),
    action: string(maybe("GITHUB_ACTION")),
    runId: string(maybe("GITHUB_RUN_ID")),
    runNumber: int(maybe("GITHUB_RUN_NUMBER")),
    runAttempt: int(maybe("GITHUB_RUN_ATTEMPT")),
    serverUrl: string(maybe("GITHUB_SERVER_URL")),
    apiUrl: string(maybe("GITHUB_API_URL")),
    workspace: string(maybe("GITHUB_WORKSPACE")),
    runnerOs: string(maybe("RUNNER_OS")),
    runnerArch: string(maybe("RUNNER_ARCH")),
    runnerTemp: string(maybe("RUNNER_TEMP")),
  });
}
