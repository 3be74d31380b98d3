// Modules that the build puts beside these files.
declare module "*/app.js" {
  export default function start(): Promise<unknown>;
}
declare module "*/maplibre-gl.mjs" {
  export * from "maplibre-gl";
}
