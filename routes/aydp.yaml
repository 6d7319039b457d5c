# An autonomous yacht's position to a plotter; see docs/equipment/aydp.md.
endpoints:
  yacht:   { type: serial, device: /dev/ttyACM0, protocol: aydp }
  plotter: { type: tcp-server, port: 10110 }

routes:
  position:
    from: yacht
    steps:
      - convert: nmea0183
      - filter: [GGA, GSA]
    to: plotter

tests:
  an expedited position becomes GGA:
    send:
      0s:
        yacht: FF 83 1B 00 00 00 00 00 00 00 00 40 4B 40 00 00 00 00 00 80 24 C0 00 00 20 40 28
    expect:
      plotter: $IIGGA,,5430.0000,N,01015.0000,W,1,,,2.5,M,,M,,*77
