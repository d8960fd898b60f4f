// Calls of String's and Symbol's methods.

import { calls } from "../form-lists";
import type { Suite } from "../reflection";

const SETUP = `a = "l"; b = "L"; seen = []`;

const SHARED_WITH_SYMBOL = String.raw`
  ${calls("upcase downcase capitalize swapcase succ next size length empty? encoding to_s to_sym inspect")}
  ${calls("[] slice", "(1)")}
  ${calls("start_with? end_with? casecmp casecmp? == === <=>", "(a)")}
  ${calls("=~ match match?", "(/l/)")}
  ${calls("=~ match match?", "(/(l+)(x)?/)")}
  r.match(/l/) { |found| seen << found; a }
  r == r.dup
  r <=> r
`;

const EVERY_FORM = String.raw`
  ${SHARED_WITH_SYMBOL}
  ${calls(`upcase! downcase! capitalize! swapcase! strip strip! lstrip lstrip! rstrip rstrip! chomp chomp! chop chop!
    squeeze squeeze! reverse reverse! succ! next! clear b scrub scrub! encode encode! unicode_normalize!
    unicode_normalized? chars lines bytes codepoints grapheme_clusters split chr dump bytesize ascii_only?
    valid_encoding? intern to_i to_f to_r to_c ord hex oct sum hash to_str +@ -@ dedup freeze dup unicode_normalize`)}
  ${calls(
    `delete delete! delete_prefix delete_prefix! delete_suffix delete_suffix! chomp squeeze << concat prepend
    replace append_as_bytes [] slice! partition rpartition split scan include? count index rindex byteindex byterindex +
    eql? lines`,
    "(a)",
  )}
  ${calls("tr tr! tr_s tr_s! sub sub! gsub gsub! concat prepend []=", "(a, b)")}
  ${calls("sub sub! gsub gsub!", "(/l/) { |found| seen << found; b }")}
  ${calls("sub! gsub", "(/l+/) { |found| seen << found; b }")}
  ${calls("[] slice! partition rpartition split scan index", "(/l/)")}
  ${calls("[] partition split scan", "(/(l)(x)?/)")}
  ${calls("each_char each_line each_byte each_codepoint each_grapheme_cluster chars split", " { |piece| seen << piece }")}
  ${calls("* ljust center rjust getbyte byteslice slice! <<", "(9)")}
  ${calls("sub gsub! scan", "(a) { |found| seen << found; b }")}
  r.gsub(a) { |found| found.replace("o"); b }
  r.each_char.to_a
  r.gsub(a).to_a
  r.gsub(a, "l" => b)
  r.gsub(a, Hash.new { |_, key| seen << key; b })
  r.gsub(a, '<\0>')
  r.scan(/l/) { |found| seen << found }
  r.lines(nil)
  r.lines(chomp: true)
  r.upto(r) { |each| seen << each }
  r[1, 2]
  r[1..]
  r[-3...-1]
  r[r.size]
  r[r.size, 1]
  r.slice!(0..1)
  r[0] = b
  r[1..2] = b
  r[20] = b
  r.insert(1, b)
  r.insert(-1, b)
  r.center(16, "ab")
  r.tr("a-y", "b-z")
  r.tr!(a, a)
  r << r
  r << ""
  r << 233
  r << nil
  r + 1
  r % [a]
  r.replace(r)
  r.setbyte(0, 65)
  r.bytesplice(0, 0, b)
  r.force_encoding("BINARY")
  r.unpack("a2a2")
  r.unpack1("a2")
  r.dump.undump
  r.crypt("ab") rescue nil
  String.new(r)
  String.try_convert(r)
`;

export const SUITES: Suite[] = [
  {
    title: "String",
    covers: ["String"],
    setup: SETUP,
    receivers: [`"hello"`, String.raw`" 12 Ll,l\r\n"`, `""`, `"é😀l"`],
    forms: EVERY_FORM,
  },
  {
    title: "String with unknown text, or of a subclass",
    prelude: "class Name < String; end",
    setup: SETUP,
    receivers: [`"hello".encode("UTF-8")`, `Name.new("hello")`],
    forms: EVERY_FORM,
    exactShare: 0.6,
  },
  {
    title: "String literals and the pool of frozen strings",
    receivers: [
      `"a"`,
      `"a".freeze`,
      `-"a"`,
      `+"a"`,
      `"a".dup.freeze`,
      `:a.to_s`,
      `:a.name`,
      `"a" << "b"`,
      `String.new`,
      `String.new("a")`,
      `"1"`,
    ],
    forms: `
      +r
      -r
      [-r, -r, :a.name, :a.name]
      [-"1", -r.replace(1.to_s)]
      r.freeze
      r.to_s
      "a".freeze
      ("a").freeze
      -"a"
      "a".dedup
      r.match(/a*/).string
      String.new(capacity: 8) << r
    `,
    exactShare: 0.6,
  },
  {
    title: "Symbol",
    covers: ["Symbol"],
    setup: SETUP,
    receivers: [":hello", `:"two words"`],
    forms: `${SHARED_WITH_SYMBOL}\n${calls("name id2name intern to_proc")}\nr <=> :i\nr < :i`,
  },
];
