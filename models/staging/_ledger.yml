sources:
  - name: ledger
    database: ledger
    schema: main
    description: The record of every accepted load. The contracts in ingest/ describe each kind's columns.
    tables:
      - name: current_slices
      - name: slices
      - name: retractions
      - name: withdrawals
      - name: loads
      - name: findings
      - name: asl
      - name: releases
      - name: inspections
      - name: counts
      - name: harvest
      - name: estimates
      - name: compositions
