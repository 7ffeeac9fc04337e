import { rule, type Rule } from '@strida/runtime';

export type JoinKind = 'inner' | 'left' | 'full' | 'semi' | 'anti';
export const JOIN_KIND: Rule = rule.oneOf('inner', 'left', 'full', 'semi', 'anti');
