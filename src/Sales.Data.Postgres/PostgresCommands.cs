namespace Sales.Data.Postgres;

/// <summary>Runs our own SQL on a context's open connection. No user's text goes through here.</summary>
internal static class PostgresCommands
{
    public static NpgsqlConnection Npgsql(this SalesDbContext db) => (NpgsqlConnection)db.Database.GetDbConnection();

    public static async Task ExecuteAsync(this SalesDbContext db, string sql, CancellationToken cancellationToken)
    {
        using var command = new NpgsqlCommand(sql, db.Npgsql());
        await command.ExecuteNonQueryAsync(cancellationToken).ConfigureAwait(false);
    }

    public static async Task<T> ScalarAsync<T>(this SalesDbContext db, string sql, CancellationToken cancellationToken)
    {
        List<T> values = await db.ColumnAsync<T>(sql, cancellationToken).ConfigureAwait(false);
        return values.Single();
    }

    public static async Task<List<T>> ColumnAsync<T>(this SalesDbContext db, string sql, CancellationToken cancellationToken)
    {
        using var command = new NpgsqlCommand(sql, db.Npgsql());
        using NpgsqlDataReader reader = await command.ExecuteReaderAsync(cancellationToken).ConfigureAwait(false);
        List<T> values = [];
        while (await reader.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            values.Add(reader.GetFieldValue<T>(0));
        }

        return values;
    }

    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";
}
