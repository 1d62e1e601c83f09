row: A radio tag heard from a tower or an aircraft, or handed in from a fishery.
include: [stock_year, when_where, transmitter, position]
reader: escapement.ingest.readers.lotek:read
slice: [method, site, receiver]
columns:
  date: {required: true}
  site: {headers: [location, tower, station]}
  code: {required: true}
  method:
    type: code
    choices: [tower, aerial, recovery]
    about: "How the tag was found. Left out: aerial if there is a latitude, or else tower."
  receiver: {about: The receiver's name or serial number.}
  antenna: {type: label, about: "The antenna. Name a tower's pair upstream and downstream to have them compared."}
  signal: {type: number, headers: [signal_strength, power], about: "The signal strength, on the receiver's scale."}
  spawning_area: {about: "The spawning area that it lies in, where telemetry_sites does not say."}
