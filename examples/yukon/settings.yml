yukon-chinook:
  name: Canadian-origin Yukon River Chinook salmon
  ages: [4, 7]
  selectivity:
    gear: fish_wheel
    reference_gear: gillnet
    method: age_sex
    fit_years: [2007, 2008, 2010-2012]
    correct_years: [1985-2006]
    other_methods:
      age: {reference_gear: reconstruction, fit_years: [1982-1989]}
      length:
        parameters: {tau: 0.001, sigma: 0.814, theta: 0.384, lambda: 2.4}
        standard_errors: {sigma: 0.142, theta: 0.129, lambda: 0.31}
    gillnets:
      meshes_in: [[5.25], [5.25, 6.5, 7.5, 8.5]]
      run:
        - {total_age: 4, share: 0.059, mean_mm: 590, sd_mm: 58}
        - {total_age: 5, share: 0.439, mean_mm: 730, sd_mm: 62}
        - {total_age: 6, share: 0.476, mean_mm: 850, sd_mm: 59}
        - {total_age: 7, share: 0.017, mean_mm: 910, sd_mm: 63}
        - {total_age: 6, share: 0.003, mean_mm: 700, sd_mm: 79}
        - {total_age: 7, share: 0.006, mean_mm: 840, sd_mm: 37}
