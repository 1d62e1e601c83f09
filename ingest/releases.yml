row: A fish handled in the first event of a mark-recapture study, or a tally of like fish.
include: [stock_year, when_where, age, fish]
slice: [site]
columns:
  source: {default: inriver}
  tag: {about: The tag number.}
  marked: {type: boolean, default: true, about: Whether it was released with a mark.}
  batch_mark: {type: label, about: "A mark shared by many fish, such as a fin clip."}
  stratum: {about: The period or area of release.}
