models:
  - name: stock_ties
    description: One row for each way in which a stock's figures or caveats can depend on another stock.
    data_tests:
      - grain: {arguments: {columns: [stock, other_stock, reason]}}
    columns:
      - {name: stock, data_type: varchar, description: "The stock whose rows or settings name the other."}
      - {name: other_stock, data_type: varchar, description: "The stock that is named, or nearly named."}
      - {name: reason, data_type: varchar, description: "mixed harvest, mixed count, genetic baseline, or similar name."}
