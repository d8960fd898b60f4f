// The entry of panel.html: the extension's own panel, with the playground's page in the place of VS Code.

import "./frame-host";
import "../../../webview/src/main";
import "./frame.css";
