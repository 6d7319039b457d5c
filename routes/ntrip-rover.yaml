# A rover: corrections down to the receiver, its GGA up to the caster, and its positions to the network; see docs/how-to/rtk.md.
endpoints:
  receiver: { type: serial, device: /dev/ttyACM0, baud: 115200, protocol: [nmea0183, rtcm3] }
  caster: { type: ntrip-client, host: caster.example.org, mountpoint: BASE1, user: rover, password: "${NTRIP_PASSWORD}" }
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
