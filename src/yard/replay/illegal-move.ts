/** Ends a replay. Its message is the reason. */
export class IllegalMove extends Error {}

/** Plans may round their times to a hundredth of a second, so a difference may be out by as much. */
export const TIME_TOLERANCE = 0.0101;
