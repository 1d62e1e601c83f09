models:
  - name: tag_loss
    description: >
      One row a year and size class in which fish that were given numbered tags were recaptured.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: recaptured, data_type: double, description: "Marked fish examined in event 2."}
      - {name: lost, data_type: double, description: "Those known by a second mark, with no tag."}
      - {name: misread, data_type: double, description: "Those whose tag number matches no earlier release."}
      - {name: loss_rate, data_type: double, description: "lost over recaptured."}
      - {name: se, data_type: double, description: "The binomial standard error of the loss rate."}
