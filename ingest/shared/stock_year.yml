stock:
  required: true
  about: The stock, such as bear-creek-coho. Left out, it is made from the site and the species.
year: {type: integer, required: true, about: "The year of the run. Left out, it is the date's."}
species: {type: code, codes: species_codes, about: The species. A stock has one.}
