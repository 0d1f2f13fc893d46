import { Controller, Get, Inject, Module } from "@nestjs/common";
import { CONFIG, type Config, ConfigModule } from "./config";

@Controller()
export class AppController {
  @Inject(CONFIG) private readonly config!: Config;

  @Get()
  settings(): Omit<Config, "port"> {
    return { greeting: this.config.greeting, dbPassword: this.config.dbPassword };
  }
}

@Module({ imports: [ConfigModule], controllers: [AppController] })
export class AppModule {}
