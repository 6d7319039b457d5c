# A simulated yacht under way, served to this machine only.
# Point OpenCPN, or `nc 127.0.0.1 10110`, at TCP 127.0.0.1 port 10110.
endpoints:
  boat:    { type: simulator }
  plotter: { type: tcp-server, bind: 127.0.0.1, port: 10110 }

routes:
  demo:
    from: boat
    steps:
      - checksum: verify
    to: plotter

http: { port: 9110 }
