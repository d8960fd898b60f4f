# Puts csv to work.

require "csv"

text = "name,age,note\nAda,36,\"a, b\"\nBob,,\"say \"\"hi\"\"\"\n\n"
table = CSV.parse(text, headers: true, header_converters: :symbol, converters: :numeric, skip_blanks: true)
table << ["Eve", 40, nil]
table[:city] = %w[London Paris Rome]
table.by_col.each { |header, values| [header, values] }
table.values_at(0, 1)
table.delete(:note)
table.delete_if { |row| row[:age].nil? }
row = table.first.dup
row[:age] += 1
row << [:extra, "x"]
[row.to_h, row.fields(:name, 1), row.fetch(:name), row.dig(:name), row.inspect, table.to_csv]
CSV.generate(headers: %w[a b], write_headers: true, force_quotes: true) { |csv| csv << [1, "x"] << { "a" => 2 } }
CSV.parse("a; b\n c ;d\"e", col_sep: ";", strip: true, liberal_parsing: true)
CSV.parse_line("1,2,3")
begin
  CSV.parse("a,\"b")
rescue CSV::MalformedCSVError => error
  error.message
end
