# Logs a Wi-Fi gateway's broadcasts with the time of each sentence, so that `speed: 1` replays them as they came.
endpoints:
  gateway: { type: udp, listen: 10110 }
  log:     { type: file, path: ~/boat.nmea, tags: add }

routes:
  record: { from: gateway, to: log }

tests:
  each sentence is logged with its source and time:
    send:
      2s:
        gateway: $SDDPT,12.5,0.3*62
    expect:
      log: \s:gateway,c:1735732802*48\$SDDPT,12.5,0.3*62
