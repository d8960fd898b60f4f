# Puts the small libraries that work on text to work.

require "shellwords"
require "cgi"
require "pathname"
require "abbrev"
require "getoptlong"
require "json"

Shellwords.join(Shellwords.split(%(copy "a b" c\\ d)))
[CGI.escape("a b&c"), CGI.unescapeHTML("&lt;p&gt;"), CGI.parse("a=1&a=2&b=3"), CGI.pretty("<html><body></body></html>")]
CGI::Cookie.parse("id=1; theme=dark").each_value(&:to_s)
CGI::Cookie.new("name" => "id", "value" => %w[1 2], "path" => "/").to_s
path = Pathname.new("/srv/app/../data/./file.txt")
[path.cleanpath, path.relative_path_from(Pathname.new("/srv")), path.join("a", "b"), path + "../c", path.each_filename.to_a]
Abbrev.abbrev(%w[ruby rules], "ru")
JSON.parse(JSON.pretty_generate({ "a" => [1, { "b" => "c" }] }, indent: "  "), symbolize_names: true)
