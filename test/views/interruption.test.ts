// An analysis that is interrupted keeps nothing half done.

import assert from "node:assert/strict";
import { Interrupted, interruptible } from "../../server/src/interpreter/state/interruption";
import { projectOf } from "../project/harness";

const FILES = {
  "config.rb": "module Config\n  DEFAULTS = { tags: [] }.freeze\n  def self.defaults = DEFAULTS.dup\nend\n",
  "client.rb": `class Client
    def tag(names)
      options = Config.defaults
      kept = options
      names.each { |name| options[:tags] << name }
      kept
    end
  end`,
};

describe("an interrupted analysis", () => {
  const views = {
    findings: (analysis) => analysis.findings().map(({ rule, message }) => [rule, message]),
    hints: (analysis) => analysis.hints(),
  };
  for (const [name, view] of Object.entries(views)) {
    it(`gives the same ${name} afterwards, wherever it was stopped`, async () => {
      // A project keeps the effects of its methods, so that a second analysis would have less to do.
      const fresh = async () => (await projectOf(FILES)).analysisOf("client.rb");
      const first = await fresh();
      let checks = 0;
      const expected = interruptible(
        () => ++checks < 0,
        () => view(first),
      );
      assert.notDeepEqual(expected, []);
      assert.ok(checks > 5);
      for (let stopAt = 1; stopAt <= checks; stopAt++) {
        const analysis = await fresh();
        let left = stopAt;
        assert.throws(
          () =>
            interruptible(
              () => --left <= 0,
              () => view(analysis),
            ),
          Interrupted,
        );
        assert.deepEqual(view(analysis), expected);
        assert.deepEqual(analysis.problems(), []);
      }
    });
  }
});
