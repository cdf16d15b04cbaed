// Numbers, units and times as text.
export const UNKNOWN = "–";
export const KWH = { name: "kWh", factor: 1, offset: 0, decimals: 1 };

/** For a value whose unit is not known. */
export const BARE = { name: "", factor: 1, offset: 0, decimals: 2 };

// Making a formatter is slow, so each is kept.
const numberFormats = new Map();
const timeFormats = new Map();

/** A value of the state in the station's own unit. */
export const convert = (value, unit) => (value === null ? null : value * unit.factor + unit.offset);

export function fixed(number, decimals) {
  if (!numberFormats.has(decimals)) {
    numberFormats.set(decimals, new Intl.NumberFormat("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals }));
  }
  return number === null ? UNKNOWN : numberFormats.get(decimals).format(number).replace(/^-(?=[0.]*$)/, "");
}

export const digits = (value, unit) => fixed(convert(value, unit), unit.decimals);

export const quantity = (value, unit) => (value === null ? UNKNOWN : `${digits(value, unit)} ${unit.name}`.trim());

/** A threshold, with no trailing zeros. */
export const setting = (value, unit) => `${digits(value, unit).replace(/\.0+$|(\.\d*[1-9])0+$/, "$1")} ${unit.name}`.trim();

export function duration(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  return seconds < 172800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86400)} d`;
}

/** In the station's zone, or else the browser's. */
export function time(when, zone, parts) {
  const key = JSON.stringify([zone, parts]);
  if (!timeFormats.has(key)) {
    const options = { hourCycle: "h23", ...parts };
    try {
      timeFormats.set(key, new Intl.DateTimeFormat("en-GB", { ...options, timeZone: zone || undefined }));
    } catch (unknownZone) {
      timeFormats.set(key, new Intl.DateTimeFormat("en-GB", options));
    }
  }
  return timeFormats.get(key).format(new Date(when));
}

const LOCAL = { year: "numeric", month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit" };

/** A moment on a zone's clock, as in 2026-07-12T03:00. */
export const toLocal = (ms, zone) => time(ms, zone, LOCAL).replace(/(\d+)\/(\d+)\/(\d+), /, "$3-$2-$1T");

/** The reverse. The second step finds the right offset next to a change of summer time. */
export function fromLocal(text, zone) {
  const wanted = Date.parse(`${text}Z`);
  const nearer = (ms) => ms + wanted - Date.parse(`${toLocal(ms, zone)}Z`);
  return nearer(nearer(wanted));
}

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** For a drawing, in which text does not wrap. Names often differ only at their end, so that stays. */
export function short(text, most) {
  const characters = Array.from(text);
  return characters.length > most ? `${characters.slice(0, most - 4).join("")}…${characters.slice(-3).join("")}` : text;
}
