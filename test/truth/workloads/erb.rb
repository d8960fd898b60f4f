# Puts erb to work.

require "erb"

template = "<%# note %>\n% items.each do |item|\n<li><%= ERB::Util.h(item) -%>\n</li> <%% x %%>\n% end\n"
ERB.new(template, trim_mode: "%-").result_with_hash(items: ["a", "<b>"])
[nil, ">", "<>"].each { |trim_mode| ERB.new("<% x = [1] %>\n<%= x %>\n", trim_mode:).result(binding) }
ERB.new("<%= 1 + 1 %>").def_class(Object, "render").new.render
