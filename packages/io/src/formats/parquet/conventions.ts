/** The key in a file's metadata that lists, as JSON, the timestamp columns that are in UTC. */
export const UTC_COLUMNS_KEY = 'xmltab.utc_columns';
