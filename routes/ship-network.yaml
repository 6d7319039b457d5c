# A ship's IEC 61162-450 network: its navigation data and targets go to a pilot's laptop, and a serial sounder joins it.
# See plugins/Nmea0183/README.md.
endpoints:
  bridge: { type: iec61162-450, interface: eth0, receive: [NAVD, SATD, TGTD], send: NAVD, sfi: SD0001 }
  sounder: { type: serial, device: /dev/ttyUSB0 }
  wifi: { type: tcp-server, port: 10110, announce: Pilot plug }

routes:
  to-laptop:
    from: [bridge, sounder]
    to: wifi
  to-bridge:
    from: sounder
    steps:
      - checksum: require
      - filter: { allow: [DPT] }
    to: bridge

tests:
  the network gets only a sound depth, and the laptop everything:
    send:
      0s:
        bridge: $HEHDT,87.0,T*10
      1s:
        sounder: |
          $SDDPT,12.5,0.3*62
          $SDDPT,12.5,0.3862
    expect:
      bridge: $SDDPT,12.5,0.3*62
      wifi: |
        $HEHDT,87.0,T*10
        $SDDPT,12.5,0.3*62
        $SDDPT,12.5,0.3862
