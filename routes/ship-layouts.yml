# Layouts for the feeds of an Antarctic research vessel; see docs/equipment/your-own-instrument.md.
# Use it as `layouts: ship-layouts.yml`, or with `--set layouts=ship-layouts.yml`.
- sentence: PUHAW
  keyword: UVH
  fields: [{ name: east, unit: kn }, { name: north, unit: kn }, { name: heading, unit: deg }]

- line: weather
  keyword: MET
  fields:
    - supply
    - box_humidity
    - { name: air, unit: degC, reading: environment.outside.temperature }
    - { name: humidity, unit: percent, reading: environment.outside.relativeHumidity }
    - light
    - short_wave
    - long_wave
    - case_kelvin
    - dome_kelvin
    - { name: pressure, unit: hPa, reading: environment.outside.pressure }

- line: sonic_wind
  format: "{side}US,\x02{node},{angle},{speed},M,{sound_speed},{sonic_celsius},{status},\x03{sum}"
  fields:
    - { name: side, type: text, codes: { P: port, S: starboard } }
    - { name: node, type: text }
    - { name: angle, digits: 3 }
    - { name: speed, digits: 3, decimals: 2 }
    - sound_speed
    - sonic_celsius
    - { name: status, type: hex, digits: 2 }
    - { name: sum, type: hex, digits: 2 }

- line: sounder
  fields:
    - { name: low_band, type: text }
    - { name: low_depth, unit: m, reading: environment.depth.lowBand, when: { low_valid: 1 } }
    - { name: low_valid, type: whole }
    - { name: high_band, type: text }
    - high_depth
    - { name: high_valid, type: whole }
    - sound_speed
    - lat
    - lon

- line: salinograph
  fields:
    - { name: temperature, decimals: 4 }
    - { name: conductivity, decimals: 5 }
    - { name: salinity, decimals: 4, unit: PSU, reading: environment.water.salinity }
    - { name: sound_speed, decimals: 3 }

# Lines of one number, or of twelve, differ only in their digits. On an endpoint of its own, none needs a pattern.
- line: sound_velocity
  pattern: '(?<speed>\d{4}\.\d+)'
  fields: [{ name: speed, missing: 0 }]

- line: intake
  pattern: '(?<temperature>-?\d\d?\.\d+)'
  fields: [{ name: temperature, unit: degC, reading: environment.water.temperature }]

- line: ultraviolet
  pattern: '(?<date>\d{6}) (?<time>\d{6}) (?<ground>\S+) (?<nm320>\S+) (?<nm340>\S+) (?<nm313>\S+) (?<nm305>\S+) (?<nm380>\S+) (?<nm400>\S+) (?<nm395>\S+) (?<celsius>\S+) (?<supply>\S+)'
  fields: [{ name: date, type: text }, { name: time, type: text }, ground, nm320, nm340, nm313, nm305, nm380, nm400, nm395, celsius, supply]

- line: engineering
  separator: " "
  fields: [supply, box_celsius, pump_1, pump_2, pump_3, air_pressure, resistance, millivolts, spare_1, spare_2, freezer_1, freezer_2]

- line: wet_lab
  separator: " "
  fields: [supply, box_celsius, fluorescence, transmission, valve, flow_1, flow_2, flow_3, flow_4]

- line: carbon_dioxide
  separator: " "
  fields: [year_day, millivolts, cell_celsius, pressure, flow, concentration, partial_pressure, celsius_1, celsius_2, valve, { name: gas, type: text }]
