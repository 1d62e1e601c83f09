row: A fish sampled for age, sex and length, or a tally of like fish.
include: [stock_year, when_where, age, fish]
slice: [source, site, fishery]
columns: {}
