row: One taxon in one vertical tow.
include: [stock_year, when_where]
slice: [site]
columns:
  date: {required: true}
  site: {headers: [station, location], about: The station.}
  tow: {headers: [replicate], about: "The tow, where a station has several on one day."}
  taxon: {type: label, required: true, headers: [taxa], about: "The taxon or life stage, such as cyclops."}
  count: {type: number, about: The animals counted in the subsample.}
  subsample_fraction: {type: number, unit: fraction, headers: [subsample, fraction_counted], default: 1, about: The share of the tow's sample that was counted.}
  net_diameter_m: {type: number, unit: m, headers: [net_diam, net_mouth_diameter, net_mouth, diameter], default: 0.5, about: The diameter of the net's mouth.}
  tow_depth_m: {type: number, unit: m, headers: [tow_depth], about: The depth from which the net was pulled.}
  density_per_m2: {type: number, unit: /m2, about: "Animals under a square metre, where the laboratory gives that in place of a count."}
  mean_length_mm: {type: number, unit: mm, about: The animals' mean length.}
  mean_weight_mg: {type: number, unit: mg, about: Their mean dry weight.}
  weight_coefficient: {type: number, about: "With no weight given, a in weight (mg) = a x length (mm) ^ b."}
  weight_exponent: {type: number, about: "b in the same."}
  biomass_mg_per_m2: {type: number, unit: mg/m2, about: "Dry weight under a square metre, where the laboratory gives it."}
