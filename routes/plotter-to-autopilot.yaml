# A plotter's waypoint steers a SeaTalk autopilot; see docs/how-to/plotter-to-autopilot.md.
endpoints:
  seatalk: { type: serial, device: /dev/ttyAMA0, protocol: seatalk }
  plotter: { type: tcp-server, port: 10110, allow: [192.168.4.2] }

routes:
  steering:
    from: plotter
    steps:
      - checksum: require
      - filter: { allow: [APB, RMB, XTE] }
      - rate-limit: 1s
      - convert: { to: seatalk, only: [85, 82] }
    to: seatalk
