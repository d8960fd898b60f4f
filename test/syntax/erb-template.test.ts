import assert from "node:assert/strict";
import { loadParser } from "../../server/src/workspace/load-parser";

const TEMPLATES = {
  "a tag for a name": "class <%= class_name %> < ApplicationRecord\nend\n",
  "tags inside names": "class Create<%= table.camelize %> < Base\n  def <%= name %>_path = :<%= key %>\nend\n",
  "a choice of first lines": "<% if api? -%>\nclass A < Api\n<% else -%>\nclass A < Base\n<% end -%>\nend\n",
  "a tag that prints several arguments":
    "<%- list.each do |a| -%>\n  t.<%= a.type %> :a<%= a.options %> 1 2\n<%- end -%>\n",
  "a tag whose quotes end the string around it": "a = '<%= names['b'] %>'\n",
  "CRLF and a tag over two lines": "<% if a &&\r\n  b %>\r\nc = 1\r\n<% end %>\r\n",
};

const RUBY = {
  "a sound file with a tag in a string": 'a = "<%= b %>"\n',
  "a mistake beside a tag in a string": 'a = "<%= b %>"\ndef c(\n',
  "a mistake beside a tag in a comment": "# <%= b %>\ndef c(\n",
  "a mistake in the statement that has tags in a heredoc": "render(<<~ERB, [1\n  <% if b %>\n  <% end %>\nERB\n",
  "a mistake after tags in a string of several lines": "a = %q{\n  <% if b %>\n}\ndef c(\n",
  "a mistake before tags in the data": "def c(\n__END__\n<% if b %>\n",
};

describe("syntax: ERB templates", () => {
  for (const [cases, expected] of [
    [TEMPLATES, true],
    [RUBY, false],
  ] as const) {
    for (const [name, text] of Object.entries(cases)) {
      it(`takes ${name} for ${expected ? "a template" : "Ruby"}`, async () => {
        const parser = await loadParser();
        assert.deepEqual(
          [parser.parse(text).isErbTemplate, parser.parseAt(text, 99).isErbTemplate],
          [expected, expected],
        );
      });
    }
  }
});
