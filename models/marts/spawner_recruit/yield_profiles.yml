models:
  - name: yield_profiles
    description: >
      One row a Ricker model, basis, share of the maximum sustained yield and escapement: the chance of
      reaching that share. A stock of one age has them for each line.
    data_tests:
      - grain: {arguments: {columns: [stock, model, basis, percent_of_msy, spawners, line]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: model, data_type: varchar, description: '{{ doc("ricker_model") }}'}
      - {name: basis, data_type: varchar, description: '{{ doc("ricker_basis") }}'}
      - {name: percent_of_msy, data_type: integer, description: "70, 80 or 90."}
      - {name: spawners, data_type: double, description: "An escapement, in round steps from 0 to about three times s_msy."}
      - {name: probability, data_type: double, description: "The chance that it yields at least that share of the maximum."}
      - {name: line, data_type: varchar, description: '{{ doc("line") }}'}
