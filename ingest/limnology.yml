row: The readings at one depth of a lake's profile.
include: [stock_year, when_where]
slice: [site]
columns:
  date: {required: true}
  site: {headers: [station, location], about: The station.}
  depth_m:
    type: number
    unit: m
    required: true
    headers: [depth]
    about: Metres below the surface. A reading in the air has a negative depth.
  light: {type: number, headers: [light_intensity, foot_candles, par], about: "The light meter's reading, in any unit."}
  light_multiplier:
    type: number
    headers: [multiplier]
    about: The meter's range. It holds for deeper readings until another is given.
  temperature_c: {type: number, unit: c, headers: [temperature, temp, temp_c], about: The water's temperature in degrees Celsius.}
  oxygen_mg_per_l: {type: number, unit: mg/l, headers: [dissolved_oxygen, do, do_mg_l], about: Dissolved oxygen.}
