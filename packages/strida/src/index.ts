export { StridaError, type ErrorCode } from '@strida/core';
