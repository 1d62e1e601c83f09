row: A figure made elsewhere. With an age or a sex it is a part, and without either a total.
include: [stock_year, when_where, age]
slice: [quantity]
columns:
  quantity:
    type: code
    choices: [escapement, inriver_run, total_run, recruits, forecast]
    required: true
    about: What was estimated.
  estimate: {type: number, required: true, about: "The figure, in fish."}
  se: {type: number, about: Its standard error.}
  method: {type: label, about: How it was made.}
  size_class: {type: label, about: "The size class, if not all."}
  sex: {type: code, codes: sex_codes, about: F or M.}
  brood_year: {type: integer, about: "The brood that recruits belong to. Left out, it is the year."}
  citation: {about: Where it was published.}
