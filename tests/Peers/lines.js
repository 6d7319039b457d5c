// Maps standard input to standard output line by line, with one write for each read, so that a benchmark times the decoder.
exports.eachLine = (map) => {
  let rest = '';
  process.stdin.setEncoding('latin1');
  process.stdin.on('data', (chunk) => {
    const lines = (rest + chunk).split(/\r?\n/);
    rest = lines.pop();
    process.stdout.write(lines.map((line) => `${map(line)}\n`).join(''));
  });
};
