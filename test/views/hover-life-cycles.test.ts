// A hover leads to the filter, the action or the `let` that set a name, and leaves out other requests and examples.

import assert from "node:assert/strict";
import { projectOf } from "../project/harness";
import { plain } from "./sample";

async function hoverIn(path: string, marked: string, others: Record<string, string> = {}): Promise<string[]> {
  const { analysisOf } = await projectOf({ ...others, [path]: marked.replace("‸", "") });
  const found = analysisOf(path).hover(marked.indexOf("‸"));
  return found ? [found.headline, ...found.details].map((line) => plain(line).replace(/ [①-⑳]/, "")) : [];
}

const BASE = {
  "application_controller.rb":
    "class ApplicationController < ActionController::Base\nbefore_action :sign_in\nprivate\ndef sign_in = @user = User.find(1)\nend\n",
};

const inController = (body: string) =>
  hoverIn("posts_controller.rb", `class PostsController < ApplicationController\n${body}\nend\n`, BASE);

describe("the hover in an action", () => {
  const FIND = "private\ndef find = @post = Post.find(1)";
  const CASES: Record<string, [string, string[]]> = {
    "leads to its filter": [
      `before_action :find\ndef show = render(‸@post)\n${FIND}`,
      ["@post → an object, set to Post.find(1) on line 5, in find, which runs before this action"],
    ],
    "leads to an inherited filter": [
      "def show = render(‸@user)",
      [
        "@user → an object, set to User.find(1) at application_controller.rb:4, in sign_in, which runs before this action",
      ],
    ],
    "doubts a filter with a condition": [
      `before_action :find, if: :known?\ndef show = render(‸@post)\n${FIND}`,
      ["@post → an object, set to Post.find(1) on line 5, in find, which may run before this action"],
    ],
    "leaves out other actions, and their changes": [
      `before_action :find, except: %i[new]\ndef show = render(‸@post)\ndef new = @post = []\ndef wipe = @post.clear\n${FIND}`,
      ["@post → an object, set to Post.find(1) on line 7, in find, which runs before this action"],
    ],
    "says when the filter is for other actions": [
      `before_action :find, only: :edit\ndef show = render(‸@post)\n${FIND}`,
      [
        "@post → no assignment in sight runs for this action",
        "For another action it is set to Post.find(1) on line 5, in find",
      ],
    ],
    "knows a skipped filter": [
      "skip_before_action :sign_in, only: [:show]\ndef show = render(‸@user)",
      [
        "@user → no assignment in sight runs for this action",
        "For another action it is set to User.find(1) at application_controller.rb:4, in sign_in",
      ],
    ],
    "keeps a filter that the action calls itself": [
      `before_action :find, only: :edit\ndef show\nfind\nrender(‸@post)\nend\n${FIND}`,
      ["@post → an object, set to Post.find(1) on line 8, in find"],
    ],
    "knows which actions call a private method": [
      "def show = @post = one\ndef edit\n@post = two\nfill\nend\nprivate\ndef fill = render(‸@post)",
      ["@post → an object, set to two on line 4, in edit"],
    ],
    "keeps a method that a filter's block calls": [
      `before_action { find }\ndef show = render(‸@post)\n${FIND}`,
      ["@post → an object, set to Post.find(1) on line 5, in find"],
    ],
  };
  for (const [title, [body, expected]] of Object.entries(CASES))
    it(title, async () => assert.deepEqual(await inController(body), expected));

  it("lists only its own changes to what it has made", async () => {
    const lines = await inController("def wipe = @list.clear\ndef new\n@list = []\n@list << 1\nrender(‸@list)\nend");
    assert.deepEqual(
      lines.filter((line) => /changed/i.test(line)),
      ["Changed on line 5 by @list << 1"],
    );
  });

  it("lists another action's change to a constant's object", async () => {
    const lines = await inController("ALL = []\ndef wipe = ALL.clear\ndef new\n@list = ALL\nrender(‸@list)\nend");
    assert.match(lines.join("\n"), /hanged on line 3/);
  });
});

describe("the hover in a view", () => {
  const controller = `class Admin::PostsController < ApplicationController
    def new = @post = Post.new
    def show = @post = Post.find(1)
    def create
      @post = Post.new(given)
      render :new
    end
  end`;
  const inView = (name: string, text: string) =>
    hoverIn(`app/views/admin/posts/${name}.html.erb`, text, { ...BASE, "c.rb": controller });

  it("leads to its action", async () => {
    assert.deepEqual(await inView("show", "<p><%= ‸@post.title %></p>"), [
      "@post → an object, set to Post.find(1) at c.rb:3, in show",
    ]);
  });

  it("leads to a filter", async () => {
    assert.match((await inView("index", "<%= ‸@user.name %>"))[0], /in sign_in, which runs before the action$/);
  });

  it("names another action that renders it", async () => {
    assert.deepEqual((await inView("new", "<%= ‸@post.title %>")).slice(1), [
      "Set to Post.new at c.rb:2, in new",
      "Set to Post.new(given) at c.rb:5, in create, which may render this view too",
    ]);
  });

  it("leads from a layout to the filter of the base controller", async () => {
    const lines = await hoverIn("app/views/layouts/application.html.erb", "<%= ‸@user.name %>", BASE);
    assert.deepEqual(lines, ["@user → an object, set to User.find(1) at application_controller.rb:4, in sign_in"]);
  });

  it("leads from a mailer's view to its method", async () => {
    const mailer = "class PostMailer < ActionMailer::Base\ndef sent(id) = @post = Post.find(id)\nend\n";
    const lines = await hoverIn("app/views/post_mailer/sent.text.erb", "<%= ‸@post.title %>", { "m.rb": mailer });
    assert.deepEqual(lines, ["@post → an object, set to Post.find(id) at m.rb:2, in sent"]);
  });

  it("leads from a component's template to its class", async () => {
    const component = {
      "app/components/price_component.rb": "class PriceComponent\ndef initialize(a) = @price = a\nend\n",
    };
    const [headline] = await hoverIn("app/components/price_component.html.erb", "<%= ‸@price.to_s %>", component);
    assert.equal(headline, "@price → an object, set to a at price_component.rb:2, in initialize");
  });

  it("allows for a controller that computes the variable's name", async () => {
    const generic =
      'class PostsController\ndef load = instance_variable_set("@#{kind}", 1)\ndef edit = @post = one\nend\n';
    const lines = await hoverIn("app/views/posts/_form.html.erb", "<%= ‸@post.title %>", { "c.rb": generic });
    assert.match(lines.join("\n"), /^Perhaps set by instance_variable_set.* at c.rb:2, in load$/m);
  });

  it("lists every action for a partial", async () => {
    assert.match((await inView("_form", "<%= ‸@post.title %>"))[0], /set in 3 places$/);
  });
});

describe("the hover in an application", () => {
  const APPLICATION = {
    "db/schema.rb": 'create_table "posts" do |t|\nt.string "title"\nend\n',
    "post.rb": "class Post < ApplicationRecord\nhas_many :notes\nend\n",
    "codes.rb": "module Codes\nCODES = Gem.codes\nend\n",
    "caller.rb": "class Caller\ndef a = Report.new(one)\ndef b(it) = it.draw_up(two)\ndef c = Other.new(three)\nend\n",
  };
  const inReport = (body: string) => hoverIn("report.rb", `class Report\ninclude Codes\n${body}\nend\n`, APPLICATION);
  const CASES: Record<string, [string, RegExp]> = {
    "names a record's class": [
      "def a\nit = Post.find(1)\nuse(‸it)\nend",
      /^it → a record of Post from Post.find\(1\) on line 4$/,
    ],
    "knows a record's own value": [
      "def a\n‸text = Post.first.title\nend",
      /^Read as the record's own title, not a copy/m,
    ],
    "says what rests on a name": [
      "def a(post)\n‸list = post.notes\nend",
      /^If post is a record of Post: a live view of/m,
    ],
    "leads to the callers of `new`": ["def initialize(given) = use(‸given)", /From one at caller.rb:2$/],
    "doubts a caller that only has the name": [
      "def draw_up(given) = use(‸given)",
      /^May come from two at caller.rb:3$/m,
    ],
    "leads to a mixin's constant": ["def a = use(‸CODES)", /Gem.codes at codes.rb:2/],
    "leads to the call that has the block": ["def a = list.each do |it|\nuse(‸it)\nend", /by list.each on line 3$/],
    "tells a change inside a field from one to it": [
      "def a = use(‸@post)\ndef b = @post.tags.sort!",
      /^Something in it may be changed on line 4/m,
    ],
    "takes a class that includes a helper for no controller": [
      "include Gem::TextHelper\nattr_writer :post\ndef initialize(a) = @post = a\ndef b = use(‸@post)",
      /to a on line 5, in initialize/,
    ],
    "does not promise the receiver of an `each` that may have no block": [
      "def ‸each(&block) = @all.each(&block)",
      /may return @all itself/,
    ],
    "is not shown where it would repeat the line": ["def a\n‸sum = total(1)\nend", /^$/],
  };
  for (const [title, [body, expected]] of Object.entries(CASES))
    it(title, async () => assert.match((await inReport(body)).join("\n"), expected));
});

describe("the hover in a spec", () => {
  const inSpec = (body: string) =>
    hoverIn("a_spec.rb", `describe Cart do\nlet(:cart) { build(:cart) }\n${body}\nend\n`);

  it("leads to the nearest `let`", async () => {
    assert.deepEqual(await inSpec('context "a" do\nlet!(:cart) { Cart.new }\nit { use(‸cart) }\nend'), [
      "cart → Cart.new, from the let! on line 4",
      "Its block runs once before each example.",
    ]);
  });

  it("leads to the `let` of a shared context in another file, unless the group has a later one", async () => {
    const support = { "support.rb": 'RSpec.shared_context "paid" do\nlet(:cart) { paid_cart }\nend\n' };
    const hover = async (body: string) =>
      (await hoverIn("a_spec.rb", `describe Cart do\n${body}\nit { use(‸cart) }\nend\n`, support))[0];
    assert.equal(await hover('include_context "paid"'), "cart → paid_cart, from the let at support.rb:2");
    assert.equal(await hover('include_context "paid"\nlet(:cart) { own }'), "cart → own, from the let on line 3");
  });

  it("leads from a helper's parameter to its calls", async () => {
    assert.match((await inSpec("def check(given) = use(‸given)\nit { check(one) }")).join("\n"), /rom one on line 4$/);
  });

  it("takes the `merge` of the described class for no copy", async () => {
    const hover = async (receiver: string) =>
      (await inSpec(`it do\nall = ${receiver}.merge(a)\nuse(‸all)\nend`)).join();
    assert.match(await hover("given"), /shallow copy/);
    assert.doesNotMatch(await hover("described_class"), /copy/);
  });

  it("says that an inner group may give a hook another value", async () => {
    assert.deepEqual(await inSpec('before { use(‸cart) }\ncontext "a" do\nlet(:cart) { nil }\nend'), [
      "cart → build(:cart), from the let on line 2",
      "Its block runs once in each example that uses it.",
      "An inner group defines its own on line 5",
    ]);
  });

  it("lists another example's change only where the object is made once", async () => {
    const spec = "before { @a = [] }\nit { @a << 1 }\nit { use(‸@a) }";
    assert.doesNotMatch((await inSpec(spec)).join("\n"), /hanged/);
    assert.match((await inSpec(spec.replace("before", "before(:all)"))).join("\n"), /hanged on line 4/);
  });

  it("leaves out the hooks of other groups", async () => {
    const lines = await inSpec(
      'context "a" do\nbefore { @a = one }\nend\ncontext "b" do\nbefore { @a = two }\nit { use(‸@a) }\nend',
    );
    assert.match(lines.join("\n"), /two/);
    assert.doesNotMatch(lines.join("\n"), /one/);
  });
});
