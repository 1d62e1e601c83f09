row: A marked fish found below the marking site, which could not be recaptured, or a tally of them.
include: [stock_year, when_where, tally]
slice: [site]
columns:
  tag: {about: The tag number.}
  tag_color: {type: label, headers: [tag_colour, spaghetti_tag_color, spaghetti_tag_colour], about: "The tag's colour, where one number series is used in several."}
  size_class: {type: label, about: "The size class, where no tag says so."}
  n_fish: {type: number, default: 1, about: How many marked fish were found.}
  sampling_fraction: {type: number, unit: fraction, headers: [sampling_rate, fraction_sampled], default: 1, about: The share of that catch or escapement that was examined for marks.}
