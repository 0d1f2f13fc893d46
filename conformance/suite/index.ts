// The part of the suite that needs no process and no files.
import "./values.ts";
import "./deployed-values.ts";
import "./schema.ts";
import "./sources.ts";
import "./collections.ts";
import "./writing.ts";
import "./dotenv.ts";
import "./other-tools.ts";
import "./documents.ts";
import "./near-misses.ts";
import "./flags.ts";
import "./usage.ts";
import "./validators.ts";
import "./secrets.ts";
import "./credentials.ts";
import "./limits.ts";
import "./combinations.ts";
