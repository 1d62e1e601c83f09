row: A fish of the baseline or of a mixture, with two columns for each locus.
include: [stock_year, when_where]
reader: escapement.ingest.readers.genotypes:read
slice: [sample_type, collection]
columns:
  year: {required: false, about: The year of a mixture. A baseline serves every year.}
  sample_type:
    type: code
    codes: sample_types
    required: true
    about: "reference, for the baseline; or mixture."
  reporting_group: {headers: [repunit, reporting_unit], about: The group that a baseline collection is reported in.}
  collection:
    required: true
    headers: [sample, population]
    about: "The baseline population, or the name of the mixture sample."
  individual: {required: true, headers: [indiv, fish_id], about: The fish's identifier.}
  tag: {about: "Its tag number, which links it to a release and a radio tag."}
  source:
    type: code
    choices: [inriver, harvest, escapement]
    about: "What a mixture was drawn from. Left out: harvest if it has a fishery, or else inriver."
  fishery: {about: The fishery that a harvest sample came from.}
  genotype: {about: "The calls, which the reader joins from the columns of the loci."}
