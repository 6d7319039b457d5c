# The container's route file: a simulated yacht. It listens on all the container's interfaces, and the ports that you publish decide who gets in.
endpoints:
  yacht:   { type: simulator }
  network: { type: tcp-server, port: 10110 }

routes:
  boat:
    from: yacht
    to: network

http: { port: 9110, bind: 0.0.0.0 }
