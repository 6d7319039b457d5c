# Raymarine or Autohelm instruments to a plotter on Wi-Fi; see docs/how-to/seatalk-to-wifi.md.
endpoints:
  instruments: { type: serial, device: /dev/ttyAMA0, protocol: seatalk }
  wifi:        { type: tcp-server, port: 10110 }

routes:
  bridge:
    from: instruments
    steps:
      - convert: nmea0183
    to: wifi

http: { port: 9110 }
