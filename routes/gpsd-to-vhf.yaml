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
