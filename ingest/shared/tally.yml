total_of: {derived: true, about: "The columns in which the row is called a total, such as sex,age."}
is_remainder: {type: boolean, derived: true, about: "Whether it says that its size, sex, age, place or time is unknown."}
is_empty_cell: {type: boolean, derived: true, about: "Whether its figure was left empty, and not written as unknown."}
