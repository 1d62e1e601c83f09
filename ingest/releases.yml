row: A fish handled in the first event of a mark-recapture study, or a tally of like fish.
include: [stock_year, when_where, age, fish, tally]
slice: [site]
columns:
  source: {default: inriver}
  tag: {about: The tag number.}
  tag_color: {type: label, headers: [tag_colour, spaghetti_tag_color, spaghetti_tag_colour], about: "The tag's colour, where one number series is used in several."}
  marked: {type: boolean, default: true, about: Whether it was released with a mark.}
  batch_mark: {type: label, about: "A mark shared by many fish, such as a fin clip."}
  stratum: {about: The period or area of release.}
  previously_sampled: {type: boolean, default: false, about: Whether it was already caught in this event.}
  assigned_stock: {type: label, about: "The stock that its scales or genes assign it to, where several pass the site."}
  cwt: {type: boolean, about: "Whether a clipped fish held a valid coded wire tag of this stock. Blank if it was not checked."}
