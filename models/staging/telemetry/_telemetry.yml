sources:
  - name: ledger
    database: ledger
    schema: main
    tables:
      - name: deployments
      - name: detections
      - name: telemetry_sites
      - name: fate_overrides
