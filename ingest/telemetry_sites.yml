row: A tagging site, a tower, or a point of a reach that aerial detections are matched to.
include: [stock_year, position]
columns:
  year: {required: false, about: "The one year that the row is for. Left out, it serves every year."}
  site: {required: true, headers: [location, tower, station], about: The name that deployments and detections use.}
  river_km: {required: true}
  spawning_area:
    headers: [reporting_group]
    about: "The spawning area that it lies in, named as its genetic reporting group is. Blank if fish only pass."
