age: {type: age, about: "European (1.3) or total (5)."}
age_notation:
  type: code
  choices: [european, gilbert_rich, total]
  about: How ages are written, where they do not show it.
