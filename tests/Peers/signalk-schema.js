// Writes one line of JSON for each delta, hello or discovery document on standard input: what the Signal K schema finds wrong with it.
const schema = require('@signalk/signalk-schema');
const { eachLine } = require('./lines');

const tv4 = schema.getTv4();
const faultIn = (json, name) => tv4.validateResult(json, require(`@signalk/signalk-schema/schemas/${name}.json`), true, true).error;
const errorsIn = (json, name) => [faultIn(json, name) ?? []].flat().map((error) => `${name}${error.dataPath}: ${error.message}`);

// Each kind of station has a model of its own, with a rule for its MMSI that real stations do not always keep.
const models = { vessels: ['vessel', '230099999'], atons: ['aton', '992300001'], shore: ['aton', '992300001'], aircraft: ['aircraft', '111230001'], sar: ['sar', '970230001'] };

// The schema of a delta takes any path, so each value is also put in its model, where paths and kinds are fixed.
function checkValue(group, { path, value }) {
  const [name, mmsi] = models[group];
  const leaf = { value, $source: 'test', timestamp: '2025-06-15T12:00:00.000Z' };
  const branch = path === '' ? value : path.split('.').reduceRight((inner, key) => ({ [key]: inner }), leaf);
  return faultIn({ ...branch, mmsi }, name) ? [`${name} ${path || Object.keys(value)}`] : [];
}

// That is slow, so it is done once for each form: a path or a word from a list counts in full, and any other value by its kind.
const seen = new Map();
const once = (key, check) => seen.get(key) ?? seen.set(key, check()).get(key);
const formOf = (json, isListed) => JSON.stringify(json, (name, value) => (isListed || name === 'path' || typeof value === 'object' ? value : typeof value));

eachLine((line) => {
  const message = JSON.parse(line);
  const group = message.context?.split('.')[0];
  return JSON.stringify(message.updates
    ? [
      ...once(formOf(message), () => errorsIn(message, 'delta')),
      ...message.updates[0].values.flatMap((item) => once(group + formOf(item, /state|Quality|Type|class/.test(item.path)), () => checkValue(group, item))),
    ]
    : errorsIn(message, message.endpoints ? 'discovery' : 'hello'));
});
