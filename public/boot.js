import start from "./app.js";
import { MapGlue } from "./map.js";

Object.assign(globalThis, { MapGlue });
const loading = document.getElementById("loading");
try {
  await start();
  loading?.remove();
} catch (error) {
  loading?.replaceChildren(`Shuttleplan could not start (${error}). Reload the page, or try a newer browser.`);
}
