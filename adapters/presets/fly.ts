import type { Field } from "../../core/schema/field.ts";
import { int } from "../../core/values/int.ts";
import { string } from "../../core/values/string.ts";
import { always, maybe, preset } from "./preset.ts";

/** The value of {@link fly}. */
export interface Fly {
  readonly appName: string;
  readonly machineId: string | undefined;
  /** The same as `machineId`. */
  readonly allocId: string | undefined;
  readonly machineVersion: string | undefined;
  readonly region: string | undefined;
  readonly primaryRegion: string | undefined;
  readonly processGroup: string | undefined;
  readonly imageRef: string | undefined;
  readonly publicIp: string | undefined;
  readonly privateIp: string | undefined;
  readonly vmMemoryMb: number | undefined;
}

/** The variables that Fly.io sets in a Machine. */
export function fly(): Field<Fly | undefined> {
  return preset<Fly>("appName", {
    appName: string(always("FLY_APP_NAME")),
    machineId: string(maybe("FLY_MACHINE_ID")),
    allocId: string(maybe("FLY_ALLOC_ID")),
    machineVersion: string(maybe("FLY_MACHINE_VERSION")),
    region: string(maybe("FLY_REGION")),
    primaryRegion: string(maybe("PRIMARY_REGION")),
    processGroup: string(maybe("FLY_PROCESS_GROUP")),
    imageRef: string(maybe("FLY_IMAGE_REF")),
    publicIp: string(maybe("FLY_PUBLIC_IP")),
    privateIp: string(maybe("FLY_PRIVATE_IP")),
    vmMemoryMb: int(maybe("FLY_VM_MEMORY_MB")),
  });
}
