simulated-chinook:
  name: Simulated Chinook salmon (no real fish)
  mark_recapture:
    also: [darroch, huggins]
    objective: {cv: 0.15}
