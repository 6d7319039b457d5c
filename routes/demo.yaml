# A simulated yacht with SeaTalk instruments, bridged to NMEA 0183 and served to this machine only.
# Point OpenCPN, or `nc 127.0.0.1 10110`, at TCP 127.0.0.1 port 10110.
endpoints:
  boat:    { type: simulator, protocol: seatalk }
  plotter: { type: tcp-server, bind: 127.0.0.1, port: 10110 }

routes:
  demo:
    from: boat
    steps:
      - convert: nmea0183
      - derive: { true-wind: water, true-heading: true }
    to: plotter

http: { port: 9110 }
