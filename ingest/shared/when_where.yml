date: {type: date, about: The day. A day and month alone take the row's year.}
date_order: {type: code, choices: [mdy, dmy, ymd], about: "Month, day or year first, where the dates do not show it."}
time: {type: time, about: The time of day. It can also follow the date in one cell.}
stat_week: {type: integer, about: The statistical week.}
site: {about: The place.}
