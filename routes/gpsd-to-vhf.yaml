# A position from gpsd for an older DSC radio, which only understands the GP talker.
endpoints:
  gpsd:
    type: tcp-client
    host: localhost
    port: 2947
    preamble: '?WATCH={"enable":true,"nmea":true}'
    idle-timeout: 30s
  vhf: { type: serial, device: /dev/ttyUSB0 }

routes:
  position:
    from: gpsd
    steps:
      - checksum: require
      - filter: { allow: [RMC, GGA] }
      - rate-limit: { every: 1s }
      - talker: GP
    to: vhf

tests:
  the radio gets one fix a second, from the talker GP:
    send:
      0s:
        gpsd: $GNRMC,120000,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*6B
      200ms:
        gpsd: $GNRMC,120000.20,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*47
      1s:
        gpsd: $GNRMC,120001,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*6A
    expect:
      vhf: |
        $GPRMC,120000,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*75
        $GPRMC,120001,A,5436.000,N,01021.000,E,6.5,224.0,010125,,,A*74
