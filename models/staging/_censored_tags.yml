sources:
  - name: ledger
    database: ledger
    schema: main
    tables:
      - name: censored_tags
