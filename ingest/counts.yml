row: A count for a day, a week or a season.
include: [stock_year, when_where]
slice: [site, method]
columns:
  method:
    type: code
    codes: count_methods
    required: true
    about: "A census (weir, sonar, tower) or an index (aerial, foot, fish_wheel, test_net)."
  count: {type: number, required: true, about: The fish counted. A blank means that no count was made.}
  total_of: {derived: true, about: "site, where the row is called the total of all sites."}
  size_class: {type: label, about: "The size class counted, if not all."}
  effort_hours: {type: number, unit: hours, about: Hours fished or watched.}
  counted_minutes: {type: number, unit: minutes, about: "For a subsample, the minutes that were counted."}
  period_minutes: {type: number, unit: minutes, default: 60, about: The minutes that a subsample stands for.}
  is_index:
    type: boolean
    default: false
    about: Whether a weir, sonar or tower sees only part of the stock, and so is an index.
  is_estimated:
    type: boolean
    codes: count_types
    headers: [type]
    default: false
    about: Whether the agency estimated this count in place of observing it.
