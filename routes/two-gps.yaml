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
