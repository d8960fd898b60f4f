# A parameter names the caller's object.
def shout!(text)
  text << "!"
end

# += moves only this name, to a new string.
def ask(text)
  text += "?"
  text
end

greeting = +"Hello"
shout!(greeting)
question = ask(greeting)
puts greeting, question
