/** The characters that a size may take before it is written compact: enough for 12.34567890 or 999,999,999. */
export const SIZE_ROOM = 11;
