import { findUnit } from "../quantities/units.ts";
import type { Heading } from "../read/heading.ts";
import { isNamed } from "../read/heading.ts";
import type { Row } from "../read/records.ts";

export const DAY = 86_400;

/** The times of a file's rows, in s. NaN where a row's cannot be read. */
export interface Clock {
  readonly times: number[];
  /** Whether they are times of day. The dates are then left out: a typical year joins months of different years. */
  readonly wraps: boolean;
}

type Reader = (cell: string) => number;

/** "time", "Date/Time", "timestamp", "time(UTC)", and MIDC's time zones such as "MST". */
const TIME_HEADING = /time|date|stamp|zeit|heure|hora|^hour|^(utc|gmt|[a-z]{1,2}[sd]t)$/i;
const UNIT_NAMES: Record<string, number> = { hour: 3600, hours: 3600, minute: 60, minutes: 60, second: 1, seconds: 1 };

/** Finds the rows' times: as Hour and Minute (NSRDB), as stamps (TMY3, MIDC, PVGIS, ISO 8601), or as elapsed time. */
export function findClock(headings: readonly Heading[], rows: readonly Row[]): Clock | undefined {
  const timesOf = (index: number, read: Reader): number[] => rows.map(({ cells }) => read(cells[index]));
  const candidates = headings.flatMap(({ name }, index) => (index === 0 || TIME_HEADING.test(name) ? [index] : []));
  for (const index of candidates) {
    const isZone = /^[A-Z]{1,2}ST$/.test(headings[index].name) && /^\d+$/.test(rows[0].cells[index]);
    const times = timesOf(index, isZone ? packedTime : timeOfDay);
    if (times.some((time) => Number.isFinite(time) && time !== times[0]) && Number.isFinite(times[0])) {
      return { times, wraps: true };
    }
  }
  const parts = headings.flatMap((heading, index) => {
    const seconds = secondsIn(heading);
    return seconds ? [timesOf(index, (cell) => Number(cell.replace(",", ".") || Number.NaN) * seconds)] : [];
  });
  if (parts.length === 0) return undefined;
  const times = rows.map((_, at) => parts.reduce((sum, part) => sum + part[at], 0));
  const wraps = headings.some((heading) => isNamed(heading, "hour")) && times.every((time) => !(time > DAY));
  return { times, wraps };
}

/** The seconds in a unit of a column such as "Hour", "Minute" or "time (ms)". */
function secondsIn(heading: Heading): number | undefined {
  const name = heading.name.toLowerCase();
  if (Object.hasOwn(UNIT_NAMES, name)) return UNIT_NAMES[name];
  const unit = /^(t|time|elapsed|elapsed time)$/.test(name) ? findUnit(heading.unit ?? "", "time") : undefined;
  return unit && 10 ** unit.exponent * (unit.factor ?? 1);
}

/** Of "13:00", "1:00:00 PM", "2024-06-01T13:00+02:00" or "20240601:1300". */
function timeOfDay(cell: string): number {
  if (/^\d{8}:\d{4}$/.test(cell)) return packedTime(cell.slice(9));
  const match = /(?<![\d:+-])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.?m|([+-])(\d\d):?(\d\d)?)?/i.exec(cell);
  if (!match) return Number.NaN;
  const [, hours, minutes, seconds = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = (sign === "-" ? -1 : 1) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes));
  return 3600 * hour + 60 * Number(minutes) + Number(seconds) - offset;
}

/** Of 1305 for 13:05. */
function packedTime(cell: string): number {
  return 3600 * Math.floor(Number(cell) / 100) + 60 * (Number(cell) % 100);
}
