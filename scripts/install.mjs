// Installs the project's packages unless they are there already. It runs on a fresh clone, so it needs only Node.

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { installLockedPackages } from "./npm.mjs";

installLockedPackages(dirname(dirname(fileURLToPath(import.meta.url))));
