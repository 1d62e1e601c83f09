source:
  type: code
  choices: [escapement, harvest, inriver]
  default: escapement
  about: The part of the run that was sampled.
fishery: {about: The fishery that a harvest sample came from.}
gear: {type: label, about: What caught the fish.}
sex: {type: code, codes: sex_codes, about: F or M.}
length: {type: number, about: "The length, in length_unit."}
length_unit: {type: code, codes: length_units, about: "mm, cm or in. Left out, the header or the lengths show it."}
length_type: {type: code, codes: length_types, default: mef, about: What was measured.}
length_mm: {type: number, derived: true, about: The length in millimetres.}
fork_length_mm: {type: number, derived: true, about: A fork length taken as well.}
poh_length_mm: {type: number, derived: true, about: A post-orbital hypural length taken as well.}
caf_length_mm: {type: number, derived: true, about: A cleithral arch to fork length taken as well.}
size_class: {type: label, about: "The size class. Left out, it follows from the length and the settings."}
freshwater_age: {type: integer, about: "Winters in fresh water, where the age is in two columns."}
saltwater_age: {type: integer, about: "Winters at sea, where the age is in two columns."}
age_error: {type: label, about: Why the scale could not be read.}
adipose_clip: {type: boolean, about: Whether the adipose fin is missing.}
n_fish: {type: number, default: 1, about: How many fish the row stands for.}
