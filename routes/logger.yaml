# Logs a Wi-Fi gateway's broadcasts with the time of each sentence, so that `speed: 1` replays them as they came.
endpoints:
  gateway: { type: udp, listen: 10110 }
  log:     { type: file, path: ~/boat.nmea, tags: add }

routes:
  record: { from: gateway, to: log }
