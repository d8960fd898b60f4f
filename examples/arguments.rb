# A parameter is one more name for the caller's object.
def shout!(text)
  text << "!"
end

# += makes a new string, and moves only this name to it.
def ask(text)
  text += "?"
  text
end

greeting = +"Hello"
shout!(greeting)
question = ask(greeting)
puts greeting, question
