row: Fish taken. Rows add up, but for a total, which is checked against its parts.
include: [stock_year, when_where, age, tally]
slice: [fishery]
columns:
  harvest: {type: number, required: true, about: The fish taken.}
  se: {type: number, about: Its standard error.}
  fishery: {about: The fishery.}
  size_class: {type: label, about: "The size class, if not all."}
