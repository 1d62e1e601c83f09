models:
  - name: abundance_strata
    description: >
      One row a stratum of an admissible stratified estimate. A method's strata add up to its
      estimate.
    data_tests:
      - grain: {arguments: {columns: [stock, year, size_class, method, stratum]}}
    columns:
      - {name: stock, data_type: varchar, description: '{{ doc("stock") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: size_class, data_type: varchar, description: '{{ doc("size_class") }}'}
      - {name: method, data_type: varchar, description: "size_stratified, sex_stratified, darroch or darroch_pooled."}
      - {name: stratum, data_type: varchar, description: "A range of lengths, a sex, or a stratum of the event that has fewer. Pooled ones are joined by +."}
      - {name: from_mm, data_type: double, description: "The least length in a size stratum. NULL if it has no lower bound."}
      - {name: below_mm, data_type: double, description: "The length at which the next size stratum begins."}
      - {name: sex, data_type: varchar, description: "F or M, for a stratum of one sex."}
      - {name: marked, data_type: double, description: "Its marks. NULL for a recovery stratum."}
      - {name: inspected, data_type: double, description: "Its examined fish. NULL for a release stratum."}
      - {name: recaptured, data_type: double, description: "Its recaptures."}
      - {name: estimate, data_type: double, description: "Its fish that passed the marking site."}
      - {name: se, data_type: double, description: "Its standard error, without that of dropout. Darroch's strata are not independent."}
      - {name: is_selected, data_type: boolean, description: "Whether its method is the study's estimate."}
      - {name: note, data_type: varchar, description: "For a size or sex stratum, its own method and tests."}
