simulated-history-chinook:
  name: Simulated Chinook salmon, 36 years
