import { DuckDBInstance } from '@duckdb/node-api';

/** The rows that DuckDB gives for a query, with paths relative to `folder`. */
export async function query(folder: string, sql: string) {
  const instance = await DuckDBInstance.create(':memory:', { threads: '1' });
  const connection = await instance.connect();
  try {
    await connection.run(`SET file_search_path = '${folder}'`);
    return (await connection.runAndReadAll(sql)).getRowsJson();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

/** The name and type of each column of a file, as DuckDB sees them. */
export async function typesOf(folder: string, file: string) {
  const columns = await query(folder, `DESCRIBE SELECT * FROM '${file}'`);
  return columns.map(([name, type]) => `${name} ${type}`);
}
