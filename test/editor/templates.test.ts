// The packaged extension on an ERB view, which stock VS Code takes for Ruby.

import assert from "node:assert/strict";
import { eventually } from "./eventually";
import { describeInWorkbench } from "./workbench-suite";

const files = {
  "schema.rb": 'create_table "memos" do |t|\n  t.string "title"\nend\n',
  "memo.rb": "class Memo < ApplicationRecord\nend\n",
  "show.html.erb": `<h1>Größe <% title = @memo.title %></h1>
<% title << " (new)" %>
<pre>a = b; a << c</pre><%= title %>
`,
};

describeInWorkbench("a view in the installed extension", { files }, (current) => {
  it("has a hover, and one warning, which its fix takes away", async () => {
    const workbench = current();
    const warnings = workbench.editor.locator(".squiggly-warning");
    await workbench.openFile("show.html.erb");
    await eventually(async () => assert.equal(await warnings.count(), 1));
    await workbench.hover("<%= title", "title", /record's own/);
    // The light bulb has no room beside a tag at the start of its line.
    await eventually(async () => {
      await workbench.click("title <<", "title");
      await workbench.page.keyboard.press("Control+.");
      await workbench.page.locator(".action-widget .monaco-list-row.action.focused").waitFor({ timeout: 5000 });
    });
    await workbench.page.keyboard.press("Enter");
    await eventually(async () => {
      assert.match((await workbench.lines())[0], /Größe <% title = @memo\.title\.dup %>/);
      assert.equal(await warnings.count(), 0);
    });
  });
});
