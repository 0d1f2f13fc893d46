import { Global, Module } from "@nestjs/common";
import * as env from "envcodec/node";

export const schema = env.schema({
  port: env.port({ default: 3000 }),
  greeting: env.string(),
  dbPassword: env.secret(),
});

export type Config = env.Infer<typeof schema>;
export const CONFIG = Symbol("config");

@Global()
@Module({
  providers: [{ provide: CONFIG, useFactory: () => env.load(schema, { dotenv: true }) }],
  exports: [CONFIG],
})
export class ConfigModule {}
