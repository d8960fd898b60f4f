# Puts rexml to work.

require "rexml/document"

document = REXML::Document.new('<shelf xmlns:x="urn:x"><book id="1" x:tag="a">One</book><book id="2"/></shelf>')
shelf = document.root
book = shelf.add_element("book", "id" => "3")
book.text = "Three"
book.add_text(" more")
book.attributes["id"] = "4"
shelf.insert_before(shelf.elements[1], book.deep_clone)
shelf.replace_child(shelf.elements[3], REXML::Element.new("gap"))
shelf.each_element_with_attribute("id") { |element| [element.xpath, element.namespaces, element.next_element] }
shelf.elements[2].delete_attribute("id")
shelf.delete_element(book)
document.write(+"", 2)
