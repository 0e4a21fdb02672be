// One round of `npm run watch`: a change to a kernel or the CLI reaches the tests only through the build.
import { spawnSync } from "node:child_process";

spawnSync("npm", ["test", "--silent", "--", "--reporter=dot", ...process.argv.slice(2)], {
  stdio: "inherit",
  shell: process.platform === "win32",
});
