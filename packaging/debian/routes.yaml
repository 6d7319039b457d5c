# Marine Router's routes. After a change:
#
#   sudo systemctl reload marine-router
#
# `marine-router plugins` lists what can go here, and /usr/share/doc/marine-router/examples has whole set-ups.

endpoints:
  # Programs on this computer meet here. To let the boat's Wi-Fi in, put
  # `allow: [192.168.4.0/24]`, with your own network, in place of `bind`.
  network: { type: tcp-server, port: 10110, bind: 127.0.0.1 }

  # Names under /dev/serial/by-id stay the same from one boot to the next.
  # gps:         { type: serial, device: /dev/ttyUSB0, baud: 4800 }
  # instruments: { type: serial, device: /dev/ttyUSB1, protocol: seatalk }

  # The service may write only in /var/lib/marine-router and /run/marine-router.
  # log: { type: file, path: /var/lib/marine-router/boat.nmea }

routes:
  boat:
    from: [network]    # add gps and instruments here
    steps:
      - convert: nmea0183
    to: [network]      # and log here

# The dashboard, at http://127.0.0.1:9110, and /metrics for Prometheus. For a phone on the Wi-Fi, bind 0.0.0.0.
http: { port: 9110, bind: 127.0.0.1 }
