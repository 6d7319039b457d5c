# A marine beacon's corrections to a GPS, and its positions to the network; see plugins/Rtcm/README.md.
endpoints:
  beacon: { type: serial, device: /dev/ttyUSB0, protocol: rtcm2 }
  gps:    { type: serial, device: /dev/ttyUSB1, protocol: [nmea0183, rtcm2] }
  wifi:   { type: tcp-server, port: 10110 }

routes:
  corrections:
    from: beacon
    steps:
      - filter: { deny: [6, 7, 16] }
    to: gps
  position:
    from: gps
    steps:
      - filter: [GGA, RMC, VTG, GSA]
    to: wifi

http: { port: 9110 }
