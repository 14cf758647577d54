using Microsoft.Data.Sqlite;

namespace Sales.Data.Sqlite;

/// <summary>Runs our own fixed SQL on a connection. No user's text goes through here.</summary>
internal static class SqliteCommands
{
    public static SqliteConnection Sqlite(this SalesDbContext db) => (SqliteConnection)db.Database.GetDbConnection();

    /// <summary>The transaction that is open on a connection, whoever began it. A new command is the one public way to it.</summary>
    public static SqliteTransaction? OpenTransaction(this SqliteConnection connection)
    {
        using SqliteCommand command = connection.CreateCommand();
        return command.Transaction;
    }

    public static void Execute(this SqliteConnection connection, string sql)
    {
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    /// <summary>The first column of every row, as text.</summary>
    public static List<string> Column(this SqliteConnection connection, string sql)
    {
        using SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        using SqliteDataReader reader = command.ExecuteReader();
        List<string> values = [];
        while (reader.Read())
        {
            values.Add(reader.GetString(0));
        }

        return values;
    }
}
