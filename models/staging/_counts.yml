sources:
  - name: ledger
    database: ledger
    schema: main
    tables:
      - name: species_samples
      - name: limnology
      - name: zooplankton
