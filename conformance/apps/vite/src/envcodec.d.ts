declare module "virtual:envcodec" {
  const config: import("envcodec").Infer<typeof import("../env.config.ts").default>;
  export default config;
}
