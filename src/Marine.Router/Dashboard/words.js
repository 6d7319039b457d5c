// Numbers and states as a sailor would say them.

const degrees = radians => radians * 180 / Math.PI;

const units = [
  [/depth|Altitude|geoidal/, metres => `${metres.toFixed(1)} m`],
  [/emperature/, kelvin => `${(kelvin - 273.15).toFixed(1)} °C`],
  [/pressure/, pascals => `${(pascals / 100).toFixed(1)} hPa`],
  [/Humidity/, ratio => `${(ratio * 100).toFixed(0)} %`],
  [/\.log$|distance$|crossTrack/, metres => `${(metres / 1852).toFixed(2)} nm`],
  [/rateOfTurn/, rate => `${(degrees(rate) * 60).toFixed(0)} °/min`],
  [/revolutions/, hertz => `${(hertz * 60).toFixed(0)} rpm`],
  [/voltage/, volts => `${volts.toFixed(1)} V`],
];

const reasons = {
  'no-connection': 'nothing is connected',
  'queue-full': 'the output is too slow',
  superseded: 'the line is too slow, and a newer one came',
  stale: 'the line is too slow',
  noise: 'bytes that make no message',
};

export const rate = perSecond => `${perSecond >= 1e4 ? `${(perSecond / 1e3).toFixed(0)} k` : perSecond.toFixed(perSecond >= 10 || perSecond === 0 ? 0 : 1)}/s`;

export function age(seconds) {
  const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min']].find(([size]) => seconds >= 2 * size) ?? [1, 's'];
  return `${Math.floor(Math.max(0, seconds) / size)} ${unit}`;
}

export const reason = name => Object.hasOwn(reasons, name) ? `${name}: ${reasons[name]}` : name;

export const outcome = ({ side, reason, step }) => side === 'Dropped' ? `dropped${step ? ` at step ${step}` : ''} (${reason})` : side.toLowerCase();

/** `environment.depth.belowKeel` gives `depth below keel`. */
export const readingName = path => path.replace(/^(environment|navigation)\./, '').replace(/\.|(?=[A-Z][a-z])/g, ' ').toLowerCase();

export function readingValue({ path, quantity, number, latitude, longitude, text }) {
  if (latitude !== undefined) {
    return `${coordinate(latitude, 'NS')} ${coordinate(longitude, 'EW')}`;
  }

  if (number === undefined) {
    return text?.replace(/^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d).*Z$/, '$1 $2 UTC') ?? '';
  }

  const rounded = Math.round(degrees(number) * 10) / 10;
  switch (quantity) {
    case 'Bearing': return `${(rounded % 360).toFixed(1)}°`;
    case 'Angle': return `${Math.abs(rounded).toFixed(1)}°${side(path, rounded)}`;
    case 'Speed': return `${(number * 3600 / 1852).toFixed(1)} kn`;
    default: return units.find(([paths]) => paths.test(path))?.[1](number) ?? `${Number(number.toPrecision(6))}`;
  }
}

function side(path, angle) {
  const [plus, minus] = /Variation|Deviation/.test(path) ? ['E', 'W'] : /pitch/.test(path) ? ['bow up', 'bow down'] : ['stbd', 'port'];
  return angle === 0 ? '' : ` ${angle > 0 ? plus : minus}`;
}

function coordinate(value, sides) {
  const thousandths = Math.round(Math.abs(value) * 60000);
  return `${Math.floor(thousandths / 60000)}°${(thousandths % 60000 / 1000).toFixed(3).padStart(6, '0')}′${sides[value < 0 ? 1 : 0]}`;
}
