import { Test } from "@nestjs/testing";
import { unmarshal } from "envcodec";
import { AppController, AppModule } from "./app";
import { CONFIG, schema } from "./config";

test("a test gives the app a configuration of its own", async () => {
  const module = await Test.createTestingModule({ imports: [AppModule] })
    .overrideProvider(CONFIG)
    .useValue(unmarshal(schema, { GREETING: "Hi", DB_PASSWORD: "dummy" }))
    .compile();
  expect(module.get(AppController).settings().greeting).toBe("Hi");
});
