# The units that a header can state for a column with a `unit`: each with its size against the
# others of its sort, and its other spellings. Letter case, punctuation and "per" do not matter.
distance:
  um: {size: 0.000001, also: [microns, micrometres, micrometers]}
  mm: {size: 0.001, also: [millimetres, millimeters]}
  cm: {size: 0.01, also: [centimetres, centimeters]}
  m: {size: 1, also: [metres, meters]}
  km: {size: 1000, also: [kilometres, kilometers]}
  in: {size: 0.0254, also: [inch, inches]}
  ft: {size: 0.3048, also: [feet]}
  mi: {size: 1609.344, also: [mile, miles]}
weight:
  ug: {size: 0.001, also: [mcg, micrograms]}
  mg: {size: 1, also: [milligrams]}
  g: {size: 1000, also: [grams]}
weight_by_area:
  ug/m2: {size: 0.001}
  mg/m2: {size: 1}
  g/m2: {size: 1000}
number_by_area:
  /m2: {size: 1, also: [no/m2, n/m2, number/m2, ind/m2]}
  /cm2: {size: 10000, also: [no/cm2]}
concentration:
  mg/l: {size: 1, also: [ppm]}
temperature:
  c: {size: 9, also: [celsius]}
  f: {size: 5, zero: 32, also: [fahrenheit]}
time:
  s: {size: 1, also: [sec, seconds]}
  minutes: {size: 60, also: [min, mins]}
  hours: {size: 3600, also: [h, hr, hrs]}
  days: {size: 86400}
share:
  fraction: {size: 1, also: [proportion, 0-1]}
  "%": {size: 0.01, also: [percent]}
