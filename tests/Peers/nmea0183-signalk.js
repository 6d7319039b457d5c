// Writes one line of JSON for each sentence on standard input: the Signal K project's delta for it, or null.
const { Parser } = require('@signalk/nmea0183-signalk');
const { eachLine } = require('./lines');

const parser = new Parser();
eachLine((line) => {
  try {
    return JSON.stringify(parser.parse(line));
  } catch {
    return 'null';
  }
});
