import type { Field } from "../../core/schema/field.ts";
import { port } from "../../core/values/port.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link railway}. */
export interface Railway {
  readonly environmentName: string;
  readonly environmentId: string | undefined;
  readonly projectName: string | undefined;
  readonly projectId: string | undefined;
  readonly serviceName: string | undefined;
  readonly serviceId: string | undefined;
  readonly deploymentId: string | undefined;
  readonly snapshotId: string | undefined;
  readonly replicaId: string | undefined;
  readonly replicaRegion: string | undefined;
  readonly publicDomain: string | undefined;
  readonly privateDomain: string | undefined;
  readonly tcpProxyDomain: string | undefined;
  readonly tcpProxyPort: number | undefined;
  readonly tcpApplicationPort: number | undefined;
  readonly volumeName: string | undefined;
  readonly volumeMountPath: string | undefined;
  readonly gitCommitSha: string | undefined;
  readonly gitBranch: string | undefined;
  readonly gitAuthor: string | undefined;
  readonly gitRepoOwner: string | undefined;
  readonly gitRepoName: string | undefined;
}

/** The variables that Railway sets in builds and deployments. */
export function railway(): Field<Railway | undefined> {
  return preset<Railway>("environmentName", {
    environmentName: string(always("RAILWAY_ENVIRONMENT_NAME")),
    environmentId: string(maybe("RAILWAY_ENVIRONMENT_ID")),
    projectName: string(maybe("RAILWAY_PROJECT_NAME")),
    projectId: string(maybe("RAILWAY_PROJECT_ID")),
    serviceName: string(maybe("RAILWAY_SERVICE_NAME")),
    serviceId: string(maybe("RAILWAY_SERVICE_ID")),
    deploymentId: string(maybe("RAILWAY_DEPLOYMENT_ID")),
    snapshotId: string(maybe("RAILWAY_SNAPSHOT_ID")),
    replicaId: string(maybe("RAILWAY_REPLICA_ID")),
    replicaRegion: string(maybe("RAILWAY_REPLICA_REGION")),
    publicDomain: string(maybe("RAILWAY_PUBLIC_DOMAIN")),
    privateDomain: string(maybe("RAILWAY_PRIVATE_DOMAIN")),
    tcpProxyDomain: string(maybe("RAILWAY_TCP_PROXY_DOMAIN")),
    tcpProxyPort: port(maybe("RAILWAY_TCP_PROXY_PORT")),
    tcpApplicationPort: port(maybe("RAILWAY_TCP_APPLICATION_PORT")),
    volumeName: string(maybe("RAILWAY_VOLUME_NAME")),
    volumeMountPath: string(maybe("RAILWAY_VOLUME_MOUNT_PATH")),
    gitCommitSha: string(maybe("RAILWAY_GIT_COMMIT_SHA")),
    gitBranch: string(maybe("RAILWAY_GIT_BRANCH")),
    gitAuthor: string(maybe("RAILWAY_GIT_AUTHOR")),
    gitRepoOwner: string(maybe("RAILWAY_GIT_REPO_OWNER")),
    gitRepoName: string(maybe("RAILWAY_GIT_REPO_NAME")),
  });
}
