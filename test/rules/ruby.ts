// The CRuby in which examples and the results of fixes are run.

import { CRuby } from "../truth/cruby";

/** This CRuby has no threads. The stand-in runs each as late as a real one may: when it is waited for. */
export const rubyWithThreads = new CRuby(`
  class LateThread
    def initialize(args, block) = (@run = -> { block.call(*args) })
    def value = (@result ||= [@run.call]).first
    def join = tap { value }
  end
  def Thread.new(*args, &block) = LateThread.new(args, block)
`);
