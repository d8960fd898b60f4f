# Puts uri to work.

require "uri"

uri = URI.parse("http://user:secret@Example.com:80/a/b/../c?x=1#top")
[uri.normalize, uri + "../d", uri.merge("//example.org/e"), uri.route_to("http://example.com/a/f"), uri.hash]
copy = uri.dup
copy.path = "/other"
copy.userinfo = "me:word"
copy.query = URI.encode_www_form(list: [1, 2], text: "a b")
copy.dup.merge!("deeper/./page")
[copy == uri, copy.to_s, copy.select(:host, :path), URI.decode_www_form(copy.query)]
URI.join("https://example.com/a/", "b", "?c")
URI::HTTP.build(host: "example.com", path: "/x").route_from("http://example.com/y/z")
URI("mailto:someone@example.com").to_s
