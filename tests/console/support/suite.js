import { test } from "node:test";
import { Site } from "./site.js";

/** Runs `tests`, an object of functions (t, site) by name, against one server and browser. */
export function suite(name, tests) {
  test(name, async (t) => {
    const site = await Site.start();
    try {
      for (const [title, body] of Object.entries(tests)) await t.test(title, (each) => body(each, site));
    } finally {
      await site.stop();
    }
  });
}
