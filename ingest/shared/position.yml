latitude: {type: number, headers: [lat], about: Decimal degrees north.}
longitude: {type: number, headers: [lon, long], about: Decimal degrees east.}
river_km: {type: number, unit: km, headers: [rkm], about: Kilometres up the river from its mouth.}
