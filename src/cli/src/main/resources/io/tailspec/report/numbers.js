// How numbers are written.
export const count = (number) => number.toLocaleString("en-US");

const isExtreme = (value) => value !== 0 && (Math.abs(value) < 1e-5 || Math.abs(value) >= 1e15);

/** With up to so many significant digits. */
export function significant(value, digits) {
  return isExtreme(value)
    ? Number(value.toPrecision(digits)).toExponential()
    : (value + 0).toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** A tick of an axis is a round number, so it keeps all its digits. */
export function tick(value) {
  const isRound = Math.abs(value) >= 1e4 && !isExtreme(value) && Number(value.toPrecision(3)) === value;
  return isRound
    ? value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 })
    : significant(value, 12);
}

/** A value and its interval, to two digits of the distance to the nearer limit. A limit of null is open. */
export function estimateWithInterval(value, low, high) {
  const gaps = [value - (low ?? value), (high ?? value) - value].filter((gap) => gap > 0);
  const margin = Math.min(...gaps, Math.abs(value) || Infinity);
  const exponent = (number) => Math.floor(Math.log10(Math.abs(number)));
  const digits = (number) => (number === 0 || gaps.length === 0 ? 7 : exponent(number) - exponent(margin) + 2);
  const write = (number) => significant(number, Math.min(Math.max(1, digits(number)), digits(value) + 1, 15));
  if (low === null && high === null) {
    return [write(value), ""];
  }
  const open = low === null ? `${write(high ?? 0)} or less` : `${write(low)} or more`;
  return [write(value), `(${low === null || high === null ? open : `${write(low)} to ${write(high)}`})`];
}
