import { isTimeZone } from '@strida/kernels';
import type { Rule } from '@strida/runtime';

export const TIME_ZONE: Rule = {
  expects: "the IANA name of a time zone, such as 'Europe/Paris'",
  accepts: isTimeZone,
};
