// Who may change a constant or a field, anywhere in a project.

import assert from "node:assert/strict";
import { changeSitesOf, stateNamed } from "../../server/src/effects/reverse-index";
import { projectOf } from "../project/harness";
import { effectsIn } from "./harness";

const FILES = {
  "shop.rb": "module Shop\n  DEFAULTS = { tags: [] }\n  def self.defaults = DEFAULTS\nend\n",
  "direct.rb": "class Direct\n  def run = Shop::DEFAULTS[:a] = 1\n  def read = Shop::DEFAULTS.dup.merge!(b: 1)\nend\n",
  "reader.rb": "class Reader\n  def run = Shop.defaults.dup[:tags].push(1)\nend\n",
  "helper.rb": "module Helper\n  def self.wipe(table) = table.clear\nend\n",
  "user.rb":
    "class User\n  def initialize = @all = Shop::DEFAULTS\n  def a = @all.delete(:a)\n  def b = Helper.wipe(Shop::DEFAULTS)\nend\n",
  "other.rb": "module Other\n  DEFAULTS = {}\n  def self.run = DEFAULTS.clear\nend\n",
  "cart.rb":
    "class Cart\n  attr_reader :items\n  def initialize = @items = []\n  def add(it) = @items.push(it)\n  def self.all = @all ||= []\nend\n",
  "gift.rb": "class GiftCart < Cart\n  def wrap = items.shift\nend\n",
  "main.rb": "cart = Cart.new\ncart.items.push(1)\ncart.add(2)\nCart.all.push(cart)\n",
};

describe("the places that may change an object", () => {
  async function sitesOf(name: string) {
    const { effects } = effectsIn((await projectOf({ ...FILES, "asker.rb": "" })).project, "/app/asker.rb");
    const state = stateNamed(effects, name);
    return (
      state &&
      changeSitesOf(effects, state).sites.map(({ place }) => `${place.elsewhere?.path}:${place.elsewhere?.line}`)
    );
  }

  it("follow a constant through readers, copies, fields and helpers, and leave out its namesake", async () => {
    assert.deepEqual(await sitesOf("Shop::DEFAULTS"), [
      "/app/direct.rb:2",
      "/app/helper.rb:2",
      "/app/reader.rb:2",
      "/app/user.rb:3",
    ]);
  });

  it("follow a field into subclasses and to whoever calls its reader", async () => {
    assert.deepEqual(await sitesOf("Cart#@items"), ["/app/cart.rb:4", "/app/gift.rb:2", "/app/main.rb:2"]);
  });

  it("follow a class's memo", async () => assert.deepEqual(await sitesOf("Cart.@all"), ["/app/main.rb:4"]));

  it("are not sought for a name that the project lacks", async () => {
    assert.deepEqual([await sitesOf("Cart#@itmes"), await sitesOf("Shop::NONE")], [null, null]);
  });
});
