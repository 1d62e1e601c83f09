# Columns that help to read a file and are not stored. A kind has each one that stands `beside` a
# column of its own.
decimal: {beside: stock, only_set: true, type: code, choices: [point, comma], about: "The decimal mark, where numbers do not show it."}
month: {beside: date, about: "The month, where the date column holds only the day."}
day_one: {beside: date, only_set: true, about: "The date of day 1, where days are numbered."}
multiplier: {beside: stock, only_set: true, type: number, about: "What one unit of the table's figures stands for, such as 1000."}
cv: {beside: se, type: number, about: "The coefficient of variation, from which se follows."}
mef_length: {beside: length, type: number, about: The length from mid-eye to fork.}
fork_length: {beside: length, type: number, about: The length from snout to fork.}
poh_length: {beside: length, type: number, about: The post-orbital hypural length.}
caf_length: {beside: length, type: number, about: The length from cleithral arch to fork.}
card: {beside: length, about: The scale card or book.}
fish_number: {beside: length, about: "The fish's number, on its card or in the season."}
life_stage: {beside: length, about: "Adult or juvenile. Juveniles are left out."}
comment: {beside: length, about: A remark on the fish.}
tag_prefix: {beside: marked, about: The letters before the tag number.}
event: {beside: marked, about: "1 for a release and 2 for an inspection, in a file that holds both."}
