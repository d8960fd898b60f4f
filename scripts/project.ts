// Where the scripts and the editor tests find the project's parts.

import { join } from "node:path";
import manifest from "../package.json";

export const ROOT = join(__dirname, "..");
export const EXAMPLES = join(ROOT, "examples");
export const VSIX = join(ROOT, `${manifest.name}-${manifest.version}.vsix`);
export const EXTENSION_ID = `${manifest.publisher}.${manifest.name}`;
