/** The only place that states the version. Raise it for each release. */
export const VERSION = "1.1.0";
