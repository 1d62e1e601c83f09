row: One species in a catch that apportions a sonar count, such as a seine set.
include: [stock_year, when_where]
slice: [site]
columns:
  date: {required: true}
  counted_as:
    type: label
    required: true
    about: The stock under which the sonar count of all species is loaded.
  catch:
    type: number
    required: true
    headers: [count, n_fish, seine_catch]
    about: The fish of this row's stock that were caught.
  visual_count:
    type: number
    about: Fish of this row's stock that were seen to pass that day, apart from the sonar's count.
