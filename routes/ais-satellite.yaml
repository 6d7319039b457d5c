# The ships within 12 miles, each once in ten minutes, over a metered link; see docs/how-to/ais-station.md.
endpoints:
  ais:   { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  gps:   { type: serial, device: /dev/ttyUSB1 }
  shore: { type: udp, host: office.example.org, port: 10110 }

routes:
  satellite:
    from: [ais, gps]
    steps:
      - checksum: require
      - ais-filter: { within: 12nm, deny-types: [4, 7, 10, 11, 13, 15, 16, 17, 20, 22, 23] }
      - filter: [VDM, VDO]
      - ais-thin: 10min
      - dedupe: { within: 10min, same-source: true }
    to: shore

http: { port: 9110 }
