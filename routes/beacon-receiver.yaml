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

tests:
  the fix goes to the network, and the list of satellites does not:
    send:
      0s:
        gps: |
          $GPGGA,120000,5436.000,N,01021.000,E,1,08,1.0,2.0,M,45.0,M,,*4D
          $GPGSV,1,1,01,07,40,083,46*42
    expect:
      wifi: $GPGGA,120000,5436.000,N,01021.000,E,1,08,1.0,2.0,M,45.0,M,,*4D
      gps: []
