# Instruments and AIS to Signal K apps, which find the router by mDNS; see docs/how-to/signalk.md.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  apps: { type: websocket-server, port: 3000, protocol: signalk, self: 211000001, announce: Albatross }

routes:
  to-apps:
    from: instruments
    steps:
      - convert: signalk
    to: apps

tests:
  a temperature is our own boat's, in kelvin, and an empty depth is nothing:
    send:
      0s:
        instruments: |
          $YXMTW,17.5,C*11
          $SDDBT,,f,,M,,F*28
    expect:
      apps: |
        {"context":"vessels.urn:mrn:imo:mmsi:211000001","updates":[{"source":{"label":"instruments","type":"NMEA0183","talker":"YX","sentence":"MTW"},"timestamp":"2025-01-01T12:00:00.000Z","values":[{"path":"environment.water.temperature","value":290.65}]}]}
    dropped: { no-conversion: 1 }
