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

tests:
  a depth of 12.3 feet arrives as DBT and DPT:
    send:
      0s:
        instruments: 00 02 00 7B 00
    expect:
      wifi: |
        $IIDBT,12.3,f,3.75,M,2.05,F*27
        $IIDPT,3.75,*5F

  a defective transducer gives no depth:
    send:
      0s:
        instruments: 00 02 04 7B 00
    expect:
      wifi: []
