stikine-chinook:
  name: Stikine River Chinook salmon
  size_classes: {small: 0, large: 660}
