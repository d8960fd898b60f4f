// The statuses with which the command ends.

export const ExitStatus = {
  clean: 0,
  /** At least one warning or error. */
  findings: 1,
  /** A wrong call, or a file that could not be checked. */
  trouble: 2,
} as const;

export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];
