row: A radio-tagged fish's fate, decided by a person in place of the rules.
include: [stock_year, transmitter]
columns:
  code: {headers: [pulse_code, tag_code]}
  tag: {headers: [spaghetti_tag], about: "The fish's external tag. It names the fish, or else the transmitter does."}
  fate:
    type: code
    choices: [never_located, lost_below_border, caught_below_border, passed_unknown, caught_above_border, spawned]
    required: true
    about: The fate.
  spawning_area: {headers: [reporting_group], about: Where a fish that spawned did so.}
  reason: {required: true, about: Why the rules are overruled.}
