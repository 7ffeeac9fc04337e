import { readTask } from '@strida/csv';
import { serveTasks } from '@strida/scheduler';

export const handleRequest = serveTasks([readTask]);
