#--- app/models/attempt.rb
class Attempt
  def initialize(quiz)
    @quiz = quiz
    @remaining = quiz.questions.dup
  end

  def next_question
    @remaining.shift
  end
end
#--- app/models/quiz.rb
class Quiz
  attr_reader :questions

  def initialize(questions)
    @questions = questions
  end

  def max_score = questions.size * 10
end
#--- main.rb
require_relative "app/models/quiz"
require_relative "app/models/attempt"

quiz = Quiz.new(["2+2?", "3*3?", "9-4?"])
Attempt.new(quiz).next_question
p quiz.max_score
