import { connect } from '../../src/platform/database/connect';

export async function sql(url, statements) {
  const client = await connect(url);
  try {
    return (await client.query(statements)).rows;
  } finally {
    await client.end();
  }
}

/** As someone with the database's password would do it. */
export function sqlWithoutGuards(url, statements) {
  return sql(url, `SET session_replication_role = replica; ${statements}`);
}
