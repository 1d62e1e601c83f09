models:
  - name: figure_caveats
    description: >
      One row for each figure and each caveat that bears on it: its own, and those of all that it rests on.
    data_tests:
      - grain: {arguments: {columns: [stock, subject, year, part, from_subject, from_year, code, level, text]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: subject, data_type: varchar, description: "The figure, such as escapement, run, run_by_age, brood, spawner_recruit, goals or forecasts."}
      - {name: year, data_type: integer, description: "Its year, or for a brood its brood year. NULL for a figure of all years."}
      - {name: part, data_type: varchar, description: "Which of the subject's figures: a count's method, a goal's measure or a forecast's model. NULL for all."}
      - {name: from_subject, data_type: varchar, description: "The subject in which the caveat arises, as in caveats."}
      - {name: from_year, data_type: integer, description: "The year in which it arises, as in caveats."}
      - {name: code, data_type: varchar, description: '{{ doc("caveat_code") }}'}
      - {name: level, data_type: varchar, description: '{{ doc("caveat_level") }}'}
      - {name: label, data_type: varchar, description: "from_subject as a reader sees it."}
      - {name: text, data_type: varchar, description: '{{ doc("caveat_text") }}'}
