row: A published proportion at age. Those of one stock, year, source and gear sum to 1.
include: [stock_year, when_where, age]
slice: [source]
columns:
  source:
    type: code
    choices: [escapement, harvest, inriver]
    default: escapement
    about: The part of the run that it describes.
  gear: {type: label, about: "What caught the fish, where a year has several gears or one to correct."}
  fishery: {about: The fishery whose harvest it describes.}
  size_class: {type: label, about: "The size class that it describes, if not all, or several, as in medium+large."}
  age: {required: true}
  sex: {type: code, codes: sex_codes, about: F or M.}
  proportion: {type: number, required: true, about: "The share of that part, from 0 to 1."}
  sample_size: {type: number, about: "The fish aged, over all ages, for the standard error."}
  citation: {about: Where it was published.}
