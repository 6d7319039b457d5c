# An NMEA 2000 backbone on a CAN interface. Its data goes to the apps on the Wi-Fi, and an older SeaTalk sounder's depth goes to it.
# See docs/how-to/nmea2000.md.
endpoints:
  backbone: { type: socketcan, interface: can0 }
  sounder: { type: serial, device: /dev/ttyUSB0, protocol: seatalk }
  wifi: { type: tcp-server, port: 10110 }

routes:
  to-apps:
    from: [backbone, sounder]
    steps:
      - convert: nmea0183
    to: wifi
  to-backbone:
    from: sounder
    steps:
      - convert: { to: nmea2000, only: [128267] }
    to: backbone

tests:
  a depth of 12.3 feet reaches both, and the wind only the apps:
    send:
      0s:
        sounder: 00 02 00 7B 00
      1s:
        backbone: 2,130306,9,255,8,ff,02,02,fc,e0,fa,ff,ff
    expect:
      backbone: 2025-01-01T12:00:00.000Z,3,128267,0,255,8,ff,77,01,00,00,ff,7f,ff
      wifi: |
        $IIDBT,12.3,f,3.75,M,2.05,F*27
        $IIDPT,3.75,*5F
        $IIMWV,330.0,R,10.0,N,A*0C
