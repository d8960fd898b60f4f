#--- students/first/school.rb
class School
  def initialize
    @grades = Hash.new([])
  end

  def add(name, grade)
    @grades[grade] += [name]
  end
end
#--- students/second/school.rb
class School
  attr_reader :grades

  def initialize
    @grades = Hash.new { |hash, grade| hash[grade] = [] }
  end
end
#--- students/second/night_school.rb
class NightSchool < School
  def add(name, grade)
    @grades[grade] << name
  end
end
#--- main.rb
require_relative "students/second/school"
require_relative "students/second/night_school"

school = NightSchool.new
school.add("pupil", 1)
raise "wrong" unless school.grades[2].empty?
