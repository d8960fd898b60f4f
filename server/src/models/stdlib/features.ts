// The libraries that come with Ruby.

const FEATURES = new Set(
  `English base64 benchmark bigdecimal cgi csv date delegate digest erb etc fileutils find forwardable io ipaddr json logger
   matrix monitor net objspace observer open3 optparse ostruct pathname pp prettyprint prime securerandom set shellwords
   singleton socket stringio strscan tempfile thread time timeout tmpdir tsort uri weakref yaml zlib`.split(/\s+/),
);

/** Whether `require` of this surely works, prints nothing, and sets none of the program's globals. */
export function isStandardLibrary(feature: string | null): boolean {
  return FEATURES.has(feature?.split("/")[0] ?? "");
}
