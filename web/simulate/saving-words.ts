import { formatNumber } from '../parts/format';

/** A saving in percent, which is negative for a loss. */
export function savingInWords(percent: number): string {
  return isNil(percent) ? 'No difference' : endInWords(percent);
}

export function rangeInWords(min: number, max: number): string {
  if (isNil(min) && isNil(max)) return 'in any run';
  const start = min < 0 && !isNil(min) ? endInWords(min) : formatNumber(Math.abs(min));
  return `${start} to ${endInWords(max)}`;
}

function endInWords(percent: number): string {
  if (isNil(percent)) return '0%';
  return `${formatNumber(Math.abs(percent))}% ${percent < 0 ? 'more' : 'less'}`;
}

function isNil(percent: number): boolean {
  return formatNumber(Math.abs(percent)) === '0';
}
