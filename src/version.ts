/** The only place that states the version. Raise it for each release. */
export const VERSION = "2.0.0";
