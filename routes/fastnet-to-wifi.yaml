# B&G Hydra or Hercules instruments, as NMEA 0183 for the apps on the boat's Wi-Fi. Nothing is sent to the bus.
endpoints:
  instruments: { type: serial, device: /dev/ttyUSB0, protocol: fastnet }
  wifi: { type: tcp-server, port: 10110 }

routes:
  bridge:
    from: instruments
    steps:
      - convert: nmea0183
    to: wifi
