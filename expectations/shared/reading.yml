# Every kind has these rules. The reader applies them itself, because they need the file's own rows
# and headers. It also refuses unreadable text in any column that a suite has no rule for.
rules:
  - rule: row_is_data
    outcome: left_out
    cause: is in a row of notes or averages
    fix: ""
  - rule: row_is_not_a_total
    outcome: left_out
    cause: is in a row of totals
    fix: Its parts are used.
  - rule: row_is_above_the_footer
    outcome: left_out
    cause: "is in a footer: below the last row with a year, a date or a fish number"
    fix: Fill those in if it is data.
  - rule: row_is_wanted
    outcome: left_out
    cause: is not of the kind, species or rows asked for
    fix: ""
  - rule: row_is_a_fish
    outcome: left_out
    cause: is in a row with no fish, such as a day with no catch
    fix: ""
  - rule: fish_is_not_repeated
    outcome: left_out
    cause: "is a numbered fish repeated: an earlier row is the same in every column"
    fix: It counts once.
  - rule: age_has_returned
    outcome: left_out
    cause: is for a run year that the table has not seen, so it is unknown and not zero
    fix: ""
  - rule: ages_were_sampled
    outcome: left_out
    cause: at every age means that no fish were aged
    fix: ""
  - rule: zero_was_counted
    outcome: set_aside
    cause: stands for fish that were present but not counted
    fix: ""
  - rule: printed_total_agrees
    outcome: warn
    cause: is a printed total that disagrees with the sum of its parts
    fix: The parts are used. In a harvest or a tally, any excess is added as a remainder.
  - rule: total_is_not_a_part
    outcome: warn
    cause: is called a total, but is not the sum of the rows beside it
    fix: It is kept. Remove it if it repeats their fish.
  - rule: row_is_under_headers
    outcome: warn
    cause: is in a row above the headers that looks like data
    fix: It is not read. Move it if it is data.
  - rule: column_is_an_age
    outcome: warn
    cause: stands with the ages, but its header is not one, so these fish are not loaded
    fix: Say what the column gives under `across` in a layout.
  - rule: constant_agrees
    outcome: warn
    cause: is overridden by --set, which merges the rows that differ there
    fix: To keep only some rows, use --where HEADER=VALUE.
  - rule: point_is_decimal
    outcome: warn
    cause: is read with a decimal point
    fix: If the point separates thousands, load again with --set decimal=comma.
  - rule: length_unit_is_stated
    outcome: warn
    cause: is the median length, in the unit that the lengths show and the header does not
    fix: If that is wrong, load again with --set length_unit=mm, cm or in.
  - rule: sex_is_written
    outcome: warn
    cause: is taken for blanks, because the legend's 0 was seldom written
    fix: If blanks are unknown, load again with --set sex_codes=1=F,0=M.
  - rule: fish_is_dated
    outcome: warn
    cause: gives no date, so the fish takes the table's one year
    fix: Fill in the date.
  - rule: tag_is_a_number
    outcome: warn
    cause: is not a tag number, so the fish has no tag
    fix: Without a batch mark or a marked column, it counts as unmarked.
  - rule: tag_has_a_digit
    outcome: warn
    cause: has no digit, unlike the other tags, and is taken as a tag
    fix: If it means that there was none, load again with --set tag_codes=TEXT=none.
  - rule: inspection_is_written
    outcome: warn
    cause: follows an empty row, which is not read as an unmarked fish
    fix: If it is one, give it a date or write "none" for its tag.
  - rule: digit_is_a_total_age
    outcome: warn
    cause: is read as a total age, but beside European ages it can be a jack whose .0 a spreadsheet dropped
    fix: If it is, load again with --set age_notation=european.
  - rule: estimate_is_of_one_site
    outcome: warn
    cause: have estimates, and the stock takes their sum
    fix: Leave stock out to keep each site apart.
