/** The letters of a time pattern's fields. */
export const enum Field {
  Literal = 0,
  DayName = 65, // A
  MonthName = 66, // B
  Hour = 72, // H
  HourOfHalf = 73, // I
  Minute = 77, // M
  Second = 83, // S
  Year = 89, // Y
  ShortDayName = 97, // a
  ShortMonthName = 98, // b
  Day = 100, // d
  Fraction = 102, // f
  DayOfYear = 106, // j
  Month = 109, // m
  Half = 112, // p
  ShortYear = 121, // y
  Offset = 122, // z
}
