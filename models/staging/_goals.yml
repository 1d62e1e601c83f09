sources:
  - name: ledger
    database: ledger
    schema: main
    tables:
      - name: goals
