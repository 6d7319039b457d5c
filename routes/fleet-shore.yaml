# One of several routers ashore that share a fleet's stream; see docs/how-to/fleet.md.
endpoints:
  fleet:
    type: nats
    url: [tls://a.example.org, tls://b.example.org, tls://c.example.org]
    user: shore
    password: ${NATS_PASSWORD}
    subject: "fleet.{partition}.{vessel}"
    partitions: 16
    stream: fleet
    replicas: 3
    consumer: archive
  archive: { type: tcp-client, host: archive.example.org, port: 10110 }

routes:
  collect:
    from: fleet
    steps:
      - checksum: require
    to: archive

http: { port: 9110 }

tests:
  a damaged sentence is not archived:
    send:
      0s:
        fleet: |
          $SDDPT,92.5,0.3*62
          $SDDPT,12.5,0.3*62
    expect:
      archive: $SDDPT,12.5,0.3*62
