// Starts the machine's own Chromium, unable to reach anything but loopback.

import { type Browser, chromium } from "playwright-core";
import { findProgram } from "../../scripts/find-program";

export function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) throw new Error("These tests need Chromium: put it on the PATH, or set CHROMIUM to its path.");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}
