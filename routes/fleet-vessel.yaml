# A vessel's position and the ships that it hears, to shore over a link that drops; see docs/how-to/fleet.md.
endpoints:
  bridge: { type: serial, device: /dev/ttyUSB0, baud: 38400 }
  shore:
    type: nats
    url: tls://nats.example.org
    user: aurora
    password: ${NATS_PASSWORD}
    vessel: aurora
    subject: "fleet.{partition}.{vessel}"
    partitions: 16
    stream: fleet
    replicas: 3
    spool: /var/lib/marine-router/spool
    linger: 20s
    compress: true

routes:
  report:
    from: bridge
    steps:
      - checksum: require
      - filter: [RMC, DPT, VDM]
    to: shore

tests:
  only what the shore wants is paid for:
    send:
      0s:
        bridge: |
          $HEHDT,87.0,T*10
          $SDDPT,12.5,0.3*62
    expect:
      shore: $SDDPT,12.5,0.3*62
