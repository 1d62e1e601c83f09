row: An adopted escapement goal. It holds from its year until the next goal in the same units.
include: [stock_year]
slice: [method]
columns:
  year: {headers: [first_year, from_year, start_year], about: The first year in which the goal held.}
  last_year: {type: integer, headers: [to_year, end_year], about: "Its last year, if it lapsed."}
  lower: {type: number, required: true, headers: [goal_lower, lower_bound], about: The lower bound.}
  upper: {type: number, headers: [goal_upper, upper_bound], about: "The upper bound, if it has one."}
  method:
    type: code
    codes: count_methods
    about: "For a goal in an index's units, the method of that count. Blank means escapement."
  size_class: {type: label, about: "The size class that the goal counts, if not all."}
  line: {type: label, about: "For a goal of one line: odd or even, or any year of the line of a longer cycle. Blank means every year."}
  goal_type: {type: label, headers: [type], about: "Such as biological, sustainable or interim."}
  citation: {about: Where it was adopted.}
