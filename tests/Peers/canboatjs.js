// Writes one line of JSON for each line of NMEA 2000 on standard input: canboatjs's reading of it, or null.
const { FromPgn } = require('@canboat/canboatjs');
const { eachLine } = require('./lines');

const parser = new FromPgn({ useCamel: true, resolveEnums: !process.argv.includes('--numbers'), format: 1 });
parser.on('error', () => {});
parser.on('warning', () => {});
eachLine((line) => JSON.stringify(parser.parseString(line) ?? null));
