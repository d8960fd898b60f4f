// A small project with three faults, each of which takes two files to see.

export const SORTER = "module Sorter\n  def self.ranked(list)\n    list.sort!\n  end\nend\n";
export const HARMLESS_SORTER = SORTER.replace("sort!", "sort");

/** Draws `frozen-mutation` at line 5, column 5, related to line 3 of the sorter. */
export const REPORT = "class Report\n  SIZES = [3, 1, 2].freeze\n\n  def sizes\n    Sorter.ranked(SIZES)\n  end\nend\n";

export const SHOP = {
  "app/report.rb": REPORT,
  "app/roster.rb": "class Roster < Registry\n  def add(key, name)\n    @groups[key] << name\n  end\nend\n",
  "lib/defaults.rb": "module Defaults\n  OPTIONS = { tags: [] }\n  def self.options = OPTIONS.dup\nend\n",
  "lib/registry.rb": "class Registry\n  def initialize\n    @groups = Hash.new([])\n  end\nend\n",
  "lib/sorter.rb": SORTER,
  "main.rb": 'require_relative "lib/defaults"\noptions = Defaults.options\noptions[:tags] << "x"\np Defaults.options\n',
};

/** Files that take a while to index and have no findings. */
export function filler(count: number, folder = "filler"): Record<string, string> {
  const body = "  def total(items) = items.sum { |item| item.price * 2 }\n".repeat(20);
  return Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`${folder}/part${n}.rb`, `class Part${n}\n${body}end\n`]),
  );
}
