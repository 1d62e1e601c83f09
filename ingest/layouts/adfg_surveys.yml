about: ADF&G's escapement surveys. The count is of live fish in the stream, without the mouth, tidal and dead counts.
kinds: [counts]
detect: [Stream Number, Live Count, Dead Count]
columns:
  site: ["{Stream Name} {Stream Number}", Stream Number]  # Streams share names.
  count: Live Count
not_counted:
  Fish Presence: Fish present but not counted in Live
