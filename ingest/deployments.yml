row: A fish released with a radio tag.
include: [stock_year, when_where, transmitter]
slice: [site]
columns:
  date: {required: true}
  code: {required: true, headers: [pulse_code, tag_code]}
  tag: {headers: [spaghetti_tag], about: "The fish's external tag, which links it to releases, inspections and genotypes."}
  individual: {headers: [indiv, fish_id], about: "Its identifier in genotypes, where no tag links them."}
