- {kind: counts, file: counts.csv, set: {stock: simulated-lake-sockeye, method: sonar}}
- {kind: species_samples, file: species_samples.csv, set: {counted_as: simulated-lake-sockeye}}
- {kind: limnology, file: limnology.csv, set: {stock: simulated-lake-sockeye}}
- kind: zooplankton
  file: zooplankton.csv
  set: {stock: simulated-lake-sockeye, subsample_fraction: 0.02, tow_depth_m: 50}
