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

tests:
  a ship 3 miles off is reported once, and one 60 miles off never:
    send:
      0s:
        gps: $GPRMC,120000,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*75
        ais: |
          !AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37
          !AIVDM,1,1,,A,13`dU0PP1s0gH>POl8P8h?w20000,0*17
      30s:
        gps: $GPRMC,120030,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*76
        ais: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAHB8h?v60000,0*09"
    expect:
      shore: "!AIVDM,1,1,,A,139>Jh@P1s0gH>POAEt8h?w20000,0*37"
    dropped: { outside-area: 1, thinned: 1 }
