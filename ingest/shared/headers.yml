# The headers that give each column, best first, beside its own name. Letter case, spaces and
# punctuation do not matter, nor do a unit, a legend or a date format after the name.
spellings:
  stock: [stock name, stock id]
  year: [sample year, run year, return year, calendar year, dol year, analysis yr, fiscal year, yr, catch year,
    survey year, recovery year, recov year, release year]
  brood_year: [brood yr, brood, byr]
  species: [species name, species code, species id, species code and name, species common name, sp, spp]
  date: [sample date, date sampled, count date, survey date, catch date, capture date, date code, month/day,
    date time, timestamp, sample start date, date landed, tagging date, tag date, date tagged,
    day of year, julian day, julian date, doy]
  time: [time of day, start time, sample time]
  stat_week: [statistical week, stat wk, st wk, week, wk]
  site: [location, site name, location name, count location, stream name, stream, river, waterbody, population, station, fishwheel,
    wheel, stream no, stream number, stat area, district]
  source: [sample source, sample type]
  fishery: [fishery name, fishery type]
  gear: [gear type, gear name]
  sex: [gender, m/f, f/m, m/f/u, sex code, sex id]
  length: [len, lgth, fish length]
  length_unit: [length units]
  length_type: [meas type, measurement type, length measurement type, length type code]
  mef_length: [mef, mefl, metf, meft, mef length, metf length, length mef, length metf, mid-eye fork, mid-eye to fork,
    mid-eye fork length, mid-eye to fork length, length me fork]
  fork_length: [fl, fork, length fork, length fl, snout to fork, nose fork length]
  poh_length: [poh, pohl, length poh, post-orbital hypural, post-orbital hypural length]
  caf_length: [caf, cafl, length caf, cleithral length, cleithral arch to fork, cleithral arch to fork length]
  size_class: [size group, size category]
  age: [european age, age european, eu age, age eu, eur age, eur, eur age code, euro age, age, age class, age code,
    scale age, gr age, age gr, gr, g-r age code, gilbert-rich, gilbert-rich age, age gilbert-rich, total age, age total]
  freshwater_age: [fw age, age fw, age fresh, fresh age, fresh water age, age freshwater]
  saltwater_age: [sw age, age sw, age salt, salt age, ocean age, marine age, age saltwater, age ocean]
  age_error: [age error id, age error code, error code, error, part age code, aec]
  adipose_clip: [adipose clipped, ad clip, ad clipped, is adipose clipped, adipose fin clip]
  n_fish: [number of fish, "# of fish", "# fish", num fish, fish count, tally, frequency, freq]
  tag: [tag number, "tag #", tag id, tag num, spaghetti tag number, "spaghetti tag #", spaghetti tag, "can. tag #",
    mrp tagcode, tag code]
  marked: [is marked, tagged]
  count: [daily count, live count, fish count, daily passage, passage, daily escapement, daily, number of fish,
    counts, fish counted, peak count, daily total, live, escapement, catch, number, fish]
  effort_hours: [hours fished, effort hrs, fishing hours]
  counted_minutes: [minutes counted, count minutes]
  is_estimated: [count type]
  harvest: [catch, number of animals, number of fish, fish harvested, harvested, hbelow, harvest count, number, fish]
  estimate: [abundance, value, point estimate, est]
  se: [standard error, std error, std err, sd]
  cv: [coefficient of variation]
  proportion: [prop, share, fraction, p, percent, percentage, "%"]
  sample_size: [n aged, number aged, n]
  citation: [reference]
  card: ["card #", card number, "scale card #", scale card, "book #", "bk #", "scale bk #", scale book, "scale book #",
    scale bk, container label]
  fish_number: ["fish #", fish num, fish id, specimen number, "specimen #", specimen id, "cum #", "scale #", "sc #", col,
    container address]
  tag_prefix: [prefix, tag letter code]
  life_stage: [life history stage]
  comment: [comments, specimen comments, notes, remarks]

# Headers with several meanings. One gives a column only if nothing better does, and most of its
# cells can be read as that column.
doubtful:
  year: [season]
  brood_year: [by]
  date: [day]
  time: [hour]
  freshwater_age: [fw]
  saltwater_age: [sw]
  site: [fw]
  method: [survey type name, survey type, count method, type]
  is_estimated: [type]
  length_unit: [unit, units]
  tag_prefix: [tag code, code]
  fish_number: [tag, tag number, "tag #", "can. tag #"]

# Headers that give a column in one kind only.
by_kind:
  harvest: {fishery: [gear, gear type, gear name, gear code and name, user group]}
  releases: {date: [release date], stat_week: [release stat week], stratum: [release stratum]}
  inspections: {date: [recovery date, recapture date], stat_week: [recovery stat week], stratum: [recovery stratum],
    marked: [marked, recap, recapture, recaptured]}

# In a table of fish, these number the rows or count like fish. Their cells show which.
number_or_tally: ["#", "no", number, num, "n", count, fish]
# These count fish, in a table with a row for each age or sex.
sample_tallies: [sample size, number sampled, n sampled, number aged, n aged]

# What a header says of another column.
implies:
  age_notation:
    european: [european age, age european, eu age, age eu, eur age, eur, eur age code, euro age]
    gilbert_rich: [gr age, age gr, gr, g-r age code, gilbert-rich, gilbert-rich age, age gilbert-rich]
  day_one:
    1 January: [day of year, julian day, julian date, doy]
  multiplier:
    "0.01": [percent, percentage, "%"]
