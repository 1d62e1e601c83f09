row: A fish sampled for age, sex and length, or a tally of like fish.
include: [stock_year, when_where, age, fish, tally]
slice: [source, site, fishery]
columns:
  origin:
    headers: [stock_of_origin, classified_stock]
    about: The stock that a fish from a mixed harvest was classified to.
  cwt:
    type: boolean
    about: Whether a clipped fish held a valid coded wire tag of this stock. Blank if it was not checked.
