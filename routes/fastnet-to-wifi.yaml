# B&G Hydra or Hercules instruments, as NMEA 0183 for the apps on the boat's Wi-Fi; see docs/how-to/fastnet.md.
# Nothing is sent to the bus.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0, protocol: fastnet }
  wifi: { type: tcp-server, port: 10110 }

routes:
  bridge:
    from: instruments
    steps:
      - convert: nmea0183
    to: wifi

http: { port: 9110 }

tests:
  a depth of 31.4 metres arrives as DBT and DPT:
    send:
      0s:
        instruments: FF 01 06 01 F9 C1 47 00 80 01 3A 3D
    expect:
      wifi: |
        $IIDBT,103.0,f,31.4,M,17.17,F*25
        $IIDPT,31.4,*58
