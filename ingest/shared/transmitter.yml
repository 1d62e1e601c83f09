code: {headers: [pulse_code, tag_id, tag_code], about: The transmitter's pulse code.}
frequency: {type: number, headers: [freq, frequency_mhz], about: "Its frequency, in MHz or kHz."}
channel: {type: integer, about: "The receiver's channel, used where there is no frequency."}
