# A spare GPS takes over when the first has no fix; see docs/how-to/two-gps.md.
endpoints:
  mast: { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  puck: { type: serial, device: /dev/ttyACM0, baud: 9600 }
  wifi: { type: tcp-server, port: 10110 }

routes:
  position:
    from: [mast, puck]
    steps:
      - checksum: require
      - failover: { prefer: [mast, puck], after: 5s, hold: 30s }
    to: wifi

http: { port: 9110 }

tests:
  the spare takes over once the first has been silent for 5 s:
    send:
      0s:
        mast: $GPRMC,120000,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*75
        puck: $GPRMC,120000,A,5436.002,N,01021.000,E,6.5,224.0,010125,,,A*77
      4s:
        puck: $GPRMC,120004,A,5436.002,N,01021.000,E,6.5,224.0,010125,,,A*73
      6s:
        puck: $GPRMC,120006,A,5436.002,N,01021.000,E,6.5,224.0,010125,,,A*71
    expect:
      wifi: |
        $GPRMC,120000,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*75
        $GPRMC,120006,A,5436.002,N,01021.000,E,6.5,224.0,010125,,,A*71
    dropped: { standby: 2 }
