// Browses by mDNS for the kinds of TCP service that the arguments name, and writes a line for each that comes or goes.
const dnssd = require('dnssd');

for (const kind of process.argv.slice(2)) {
  new dnssd.Browser(dnssd.tcp(kind))
    .on('serviceUp', ({ name, addresses, port, txt }) => console.log(`up ${kind} ${name} ${addresses}:${port} ${txt.self ?? '-'}`))
    .on('serviceDown', ({ name }) => console.log(`down ${kind} ${name}`))
    .start();
}
