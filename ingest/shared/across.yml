# How tables with figures across the page are read.

# The column that those figures give, in each kind that can be wide.
figures: {asl: n_fish, counts: count, harvest: harvest, estimates: estimate, compositions: proportion}

# The column that their headers give, where they are names and not years, days or ages.
names: {counts: site, harvest: fishery, estimates: site}

# Headers that are size classes, where the table has no other names.
size_classes: [small, medium, large, unknown, unsized, unk, combined]

# Headers that name an estimate.
series:
  - {gives: {quantity: escapement}, headers: [escapement, escape, escp, esc, spawn, spawners, spawner, s,
      total escapement, spawning escapement, brood escapement, parent escapement, escapement estimate]}
  - {gives: {quantity: escapement, method: weir}, headers: [weir, weir count]}
  - {gives: {quantity: escapement, method: sonar}, headers: [sonar, didson, ds]}
  - {gives: {quantity: escapement, method: tower}, headers: [tower, tower count]}
  - {gives: {quantity: escapement, method: mark_recapture}, headers: [mr, mark-recapture]}
  - {gives: {quantity: recruits}, headers: [recruits, recruit, rec, r, recruitment, total recruits, trtrn, rtrn,
      brood return]}
  - {gives: {quantity: total_run}, headers: [total run, run, run size, total run size]}
  - {gives: {quantity: inriver_run}, headers: [inriver run, inriver, inriver abundance]}
  - {gives: {quantity: forecast}, headers: [forecast]}

# A brood's recruits beside a brood year, and the year's run beside a run year.
returns: [return, returns, total return, total returns]

# Headers that only a brood table has, and only a run table.
brood_signs: [r/s, return per spawner, recruits per spawner, returns per spawner, rps]
run_signs: [run year, return year, calendar year]

# A header with one of these words is neither a stream nor a fishery.
not_names: [cum, cumul, cumulative, percent, pct, prop, proportion, rate, ratio, cv, se, sd, var, variance, lower, upper,
  ci, lci, uci, mean, average, avg, median, temp, temperature, depth, level, flow, discharge, turbidity, effort, hours,
  minutes, cpue, weight, lbs, pounds, kg, permits, boats, vessels, landings, price, value, day, days, julian, doy, shift,
  period, code, id, goal, date, year, week, month, latitude, longitude, lat, lon, openings, deliveries, tickets,
  unnamed, row, record]

# Headers that programs give to a column of row numbers.
row_numbers: [x, x1, v1, index]

# Headers of series that are fisheries in a table of harvest with no escapement or run in it.
also_fisheries: [inriver, rec]

# Headers of counts that cannot be added to those beside them.
not_added: [down, downstream, downstream count, net, net upstream, net count, dead, dead count, carcasses, redds, morts]

# A table's one numeric column gives the figure if its header has one of these words.
figure_words: {counts: [count, counts, passage], harvest: [harvest, catch, animals], estimates: [estimate]}
