// Makes `npm install --global GIT_URL` work.
//
// npm prepares its temporary clone with an inner install, which inherits --global and so links the clone into the
// global folder. npm then unpacks the package through that link and deletes the clone, which leaves nothing.

import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
const clone = realpathSync(".");

if (prefix && name && !isInnerInstall && basename(clone).startsWith("git-clone")) {
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (existsSync(installed) && realpathSync(installed) === clone) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
