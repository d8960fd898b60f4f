# Puts RDoc's markup to work.

require "rdoc"

markup = <<~TEXT
  = Orbits

  A *bold* and _slanted_ +word+, with a link to https://example.com.

  * first
  * second
    1. inner

  term:: meaning

    verbatim = [1, 2]
TEXT
document = RDoc::Markup.parse(markup)
[RDoc::Markup::ToRdoc, RDoc::Markup::ToMarkdown, RDoc::Markup::ToAnsi].each { document.accept(_1.new) }
document.accept(RDoc::Markup::ToHtml.new(RDoc::Options.new))
RDoc::Comment.new(+"# call-seq:\n#   orbit(a)\n#--\n# hidden\n#++\n").tap(&:remove_private).normalize
