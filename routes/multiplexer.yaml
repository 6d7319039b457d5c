# Instruments, GPS and AIS to Wi-Fi, and the plotter's course back to the autopilot.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0 }
  ais:         { type: serial, device: /dev/ttyUSB1, baud: 38400 }
  autopilot:   { type: serial, device: /dev/ttyUSB2 }
  wifi:        { type: tcp-server, port: 10110, allow: [192.168.4.0/24] }
  broadcast:   { type: udp, host: 192.168.4.255, port: 10110 }

routes:
  boat:
    from: [instruments, ais, autopilot]
    steps:
      - checksum: verify
    to: [wifi, broadcast]
  steering:
    from: wifi
    steps:
      - checksum: require
      - filter: { allow: [APB, RMB, XTE] }
      - rate-limit: { every: 1s }
    to: autopilot

http: { port: 9110 }
