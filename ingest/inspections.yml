row: A fish examined for marks in the second event, marked or not, or a tally of like fish.
include: [stock_year, when_where, age, fish, tally]
slice: [site]
columns:
  tag: {about: The tag number that it carried.}
  tag_color: {type: label, headers: [tag_colour, spaghetti_tag_color, spaghetti_tag_colour], about: "The tag's colour, where one number series is used in several."}
  marked: {type: boolean, about: "Whether it was marked. Left out: it has a tag, a batch mark or a release stratum."}
  batch_mark: {type: label, about: The batch mark that it carried.}
  release_stratum: {about: "The stratum of its release, where no tag says so."}
  stratum: {about: The period or area of inspection.}
  previously_sampled: {type: boolean, default: false, about: Whether it was already examined in this event.}
  tag_status:
    type: code
    choices: [retained, lost, misread]
    about: What became of a marked fish's tag. Left out, it follows from the tag number.
  cwt: {type: boolean, about: "Whether a clipped fish held a valid coded wire tag of this stock. Blank if it was not checked."}
