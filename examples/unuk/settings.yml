unuk-chinook:
  name: Unuk River Chinook salmon
  ages: [3, 7]
  size_classes: {small: 0, medium: 401, large: 660}
  years:
    2006:
      size_classes: {small: 0, medium: 545, large: 660}
      mark_recapture: {bootstrap_draws: 400000}
