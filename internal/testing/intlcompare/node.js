// Intl takes no patterns, so a pattern of one field is asked for by its option.
const fields = {
  G: ['era', 'short'], GGGG: ['era', 'long'], GGGGG: ['era', 'narrow'],
  LLL: ['month', 'short'], LLLL: ['month', 'long'], LLLLL: ['month', 'narrow'],
  ccc: ['weekday', 'short'], cccc: ['weekday', 'long'], ccccc: ['weekday', 'narrow'],
  B: ['dayPeriod', 'short'], BBBB: ['dayPeriod', 'long'], BBBBB: ['dayPeriod', 'narrow'],
  z: ['timeZoneName', 'short'], zzzz: ['timeZoneName', 'long'],
  v: ['timeZoneName', 'shortGeneric'], vvvv: ['timeZoneName', 'longGeneric'],
  O: ['timeZoneName', 'shortOffset'], OOOO: ['timeZoneName', 'longOffset'],
};

// These are ICU's defaults, which PHP keeps and JavaScript changes.
const icu = { roundingMode: 'halfEven', useGrouping: 'always' };

class Lacking extends Error {}

// open refuses to let another language, or another script, stand in for the locale.
function open(Service, locale, options) {
  const service = new Service(locale, options);
  if (writing(service.resolvedOptions().locale) !== writing(locale)) throw new Lacking();
  return service;
}

const writings = {};
const writing = locale => writings[locale] ??= new Intl.Locale(locale).maximize().baseName.split('-', 2).join('-');

const filters = {
  format_number(locale, x, attrs, style) {
    if (Object.keys(attrs).length > 0) return null;
    if (style === 'decimal' || style === 'percent') return open(Intl.NumberFormat, locale, { ...icu, style }).format(x);
  },
  format_currency(locale, x, currency, attrs) {
    if (Object.keys(attrs).length > 0) return null;
    return open(Intl.NumberFormat, locale, { ...icu, style: 'currency', currency }).format(x);
  },
  format_datetime(locale, when, date, time, pattern, timeZone) {
    // Unlike format, formatToParts keeps the narrow space before AM.
    const parts = options => open(Intl.DateTimeFormat, locale, { calendar: 'gregory', timeZone, ...options }).formatToParts(new Date(when));
    if (pattern in fields) {
      const [option, width] = fields[pattern];
      const found = parts({ [option]: width });
      return (option === 'month' ? found : found.filter(part => part.type === option)).map(part => part.value).join('');
    }
    if (pattern !== '' || date === 'none' && time === 'none') return null;
    const style = name => name === 'none' ? undefined : name;
    return parts({ dateStyle: style(date), timeStyle: style(time) }).map(part => part.value).join('');
  },
  format_list(locale, items, kind, width) {
    const type = { and: 'conjunction', or: 'disjunction', units: 'unit' }[kind];
    return open(Intl.ListFormat, locale, { type, style: width === 'wide' ? 'long' : width }).format(items);
  },
  plural: (locale, x, type) => open(Intl.PluralRules, locale, { type }).select(x),
  country_name: (locale, code) => name(locale, 'region', code),
  currency_name: (locale, code) => name(locale, 'currency', code),
  // Intl would name what has replaced an outdated code.
  language_name: (locale, code) => Intl.getCanonicalLocales(code)[0] === code ? name(locale, 'language', code) : null,
};

// name is undefined where a locale has none, and Twig gives the English one.
const name = (locale, type, code) => open(Intl.DisplayNames, locale, { type, fallback: 'none' }).of(code);

const answers = [process.versions.cldr];
for (const { Locale, Filter, Args } of JSON.parse(require('fs').readFileSync(0))) {
  try {
    answers.push(filters[Filter]?.(Locale.replaceAll('_', '-'), ...Args));
  } catch (error) {
    if (!(error instanceof Lacking)) throw error;
    answers.push(null);
  }
}
console.log(JSON.stringify(answers));
