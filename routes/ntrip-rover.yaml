# A rover: corrections down to the receiver, its GGA up to the caster, and its positions to the network; see docs/how-to/rtk.md.
endpoints:
  receiver: { type: serial, device: /dev/ttyACM0, baud: 115200, protocol: [nmea0183, rtcm3] }
  caster: { type: ntrip-client, host: caster.example.org, mountpoint: BASE1, user: rover, password: "${NTRIP_PASSWORD}", gga-max-age: 1min }
  wifi: { type: tcp-server, port: 10110 }

routes:
  corrections: { from: caster, to: receiver }
  whereabouts:
    from: receiver
    steps:
      - filter: [GGA]
    to: caster
  positions:
    from: receiver
    steps:
      - convert: nmea0183
    to: wifi

http: { port: 9110 }

tests:
  corrections go down, and the position goes up and out:
    send:
      0s:
        caster: D3 00 13 3E D0 07 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 27 88 1A
        receiver: $GPGGA,120000,5436.000,N,01021.000,E,1,08,1.0,2.0,M,45.0,M,,*4D
    expect:
      receiver: D3 00 13 3E D0 07 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 27 88 1A
      caster: $GPGGA,120000,5436.000,N,01021.000,E,1,08,1.0,2.0,M,45.0,M,,*4D
      wifi: $GPGGA,120000,5436.000,N,01021.000,E,1,08,1.0,2.0,M,45.0,M,,*4D
