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
  size_class: {type: label, about: "The size class counted, if not all."}
  effort_hours: {type: number, about: Hours fished or watched.}
  counted_minutes: {type: number, about: "For a subsample, the minutes that were counted."}
  period_minutes: {type: number, default: 60, about: The minutes that a subsample stands for.}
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
