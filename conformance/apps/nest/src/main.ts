import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app";
import { CONFIG, type Config } from "./config";

async function start(): Promise<void> {
  const app = await NestFactory.create(AppModule);
  await app.listen(app.get<Config>(CONFIG).port, "127.0.0.1");
}

void start();
