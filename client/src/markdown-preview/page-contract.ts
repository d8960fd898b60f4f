// What the extension and the scripts in Markdown's preview agree on.

/** It holds a diagram as JSON, on the element that is to show it. */
export const DIAGRAM_ATTRIBUTE = "data-aliascope-diagram";

/** The preview fires this on its window whenever it has changed the page. */
export const CONTENT_UPDATED = "vscode.markdown.updateContent";
