# A base station that serves rovers itself, and also feeds a public caster; see docs/how-to/rtk.md.
endpoints:
  receiver: { type: serial, device: /dev/ttyACM0, baud: 115200, protocol: rtcm3 }
  rovers: { type: ntrip-caster, port: 2101, mountpoint: BASE1, allow: [192.168.4.0/24] }
  public: { type: ntrip-server, host: caster.example.org, mountpoint: BASE1, user: base1, password: "${NTRIP_PASSWORD}" }

routes:
  corrections: { from: receiver, to: [rovers, public] }

http: { port: 9110 }

tests:
  the station's position reaches the rovers and the public caster:
    send:
      0s:
        receiver: D3 00 13 3E D0 07 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 27 88 1A
    expect:
      rovers: D3 00 13 3E D0 07 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 27 88 1A
      public: D3 00 13 3E D0 07 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 27 88 1A
